title: Engines from both ends meet, and go on together to one
rule: SR 6.02.04
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: CMDP, do: communication-failed, neighbour: BGHU}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: CMDP, do: issue-form, form: T/B 602, train: LE2, to: BGHU, waiting: ["58501"]}
  - {at: BGHU, do: train-left, train: LE1}
  - {at: CMDP, do: train-left, train: LE2}
  - {wait: 2400}
  - {at: CMDP, do: train-arrived, train: LE1}
  - {at: CMDP, do: collect-form, form: T/B 602, train: LE1}
  - {at: CMDP, do: issue-form, form: T/G 602, train: LE1, to: BGHU, refused: engine-not-back}
  - {at: CMDP, do: train-arrived, train: LE2}
  - {at: CMDP, do: collect-form, form: T/B 602, train: LE2}
  - {at: CMDP, check: register, name: tsr, has: taken back and cancelled}
  - {at: CMDP, do: issue-form, form: T/F 602, train: LE1, to: BGHU}
  - {at: CMDP, do: issue-form, form: T/G 602, train: LE1, to: BGHU}
  - {at: CMDP, do: train-left, train: LE1}
  - {wait: 1200}
  - {at: BGHU, do: train-arrived, train: LE1}
  - {at: BGHU, do: collect-form, form: T/F 602, train: LE1}
  - {at: BGHU, do: issue-form, form: T/H 602, train: "58502", to: CMDP}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
