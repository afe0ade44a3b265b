title: An engine that turns back brings no line clear
rule: SR 6.02.04
stations: [BGHU]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: BGHU, do: train-left, train: LE1}
  - {wait: 600}
  - {at: BGHU, do: train-arrived, train: LE1}
  - {at: BGHU, do: collect-form, form: T/B 602, train: LE1}
  - {at: BGHU, do: issue-form, form: T/H 602, train: "58502", to: CMDP, refused: no-conditional-line-clear}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: BGHU, do: train-left, train: LE1}
  - {wait: 3600}
  - {at: BGHU, do: train-arrived, train: LE1}
  - {at: BGHU, do: collect-form, form: T/F 602, train: LE1}
  - {at: BGHU, do: issue-form, form: T/H 602, train: "58502", to: CMDP}
  - {at: BGHU, check: irregularities, is: none}
