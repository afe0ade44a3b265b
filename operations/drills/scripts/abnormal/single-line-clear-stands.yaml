title: A line clear given before the failure may still be in use
rule: SR 6.02.04
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: cancel-line-clear, train: "58501", reason: Failure, refused: no-communication}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"], refused: line-clear-given}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
