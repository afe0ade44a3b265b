title: The engine returns with a train, and each train carries the next enquiry
rule: SR 6.02.04
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/E 602, train: "58502", to: CMDP, refused: nothing-to-carry-it}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: BGHU, do: train-left, train: LE1}
  - {wait: 2400}
  - {at: CMDP, do: train-arrived, train: LE1}
  - {at: CMDP, do: collect-form, form: T/B 602, train: LE1}
  - {at: CMDP, do: issue-form, form: T/F 602, train: "58501", to: BGHU}
  - {at: CMDP, do: issue-form, form: T/E 602, train: "58501", to: BGHU, waiting: ["58503"]}
  - {at: CMDP, do: issue-form, form: T/G 602, train: "58501", to: BGHU}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: CMDP, do: issue-form, form: T/G 602, train: "58503", to: BGHU, refused: no-conditional-line-clear}
  - {wait: 1200}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, do: collect-form, form: T/F 602, train: "58501"}
  - {at: BGHU, do: collect-form, form: T/E 602, train: "58501"}
  - {at: BGHU, do: issue-form, form: T/F 602, train: "58502", to: CMDP}
  - {at: BGHU, do: issue-form, form: T/H 602, train: "58502", to: CMDP}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 1200}
  - {at: CMDP, do: train-arrived, train: "58502"}
  - {at: CMDP, do: collect-form, form: T/F 602, train: "58502"}
  - {at: CMDP, do: issue-form, form: T/G 602, train: "58503", to: BGHU}
  - {at: CMDP, do: train-left, train: "58503"}
  - {wait: 1200}
  - {at: BGHU, do: train-arrived, train: "58503"}
  - {at: BGHU, do: communication-restored, neighbour: CMDP, means: [control-telephone]}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP}
  - {at: CMDP, do: accept-normal-working, neighbour: BGHU}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58504"}
  - {at: BGHU, check: form, name: T/A 1425, has: control telephone}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
