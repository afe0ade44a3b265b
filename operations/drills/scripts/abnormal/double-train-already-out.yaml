title: The 30 minutes run from a train that left before the failure
rule: SR 6.02.03
stations: [GTLM]
steps:
  - {at: GTLM, do: ask-line-clear, train: "58504", to: GRBL}
  - {at: GTLM, do: grant-line-clear, train: "58504", heard_from: GRBL, pn: 20}
  - {at: GTLM, do: train-left, train: "58504"}
  - {wait: 120}
  - {at: GTLM, do: communication-failed, neighbour: GRBL}
  - {wait: 1679}
  - {at: GTLM, do: issue-form, form: T/C 602, train: "58506", to: GRBL, refused: interval-not-over}
  - {wait: 1}
  - {at: GTLM, do: issue-form, form: T/C 602, train: "58506", to: GRBL}
  - {at: GTLM, do: collect-form, form: T/C 602, train: "58506"}
  - {at: GTLM, do: issue-form, form: T/C 602, train: "58508", to: GRBL}
  - {at: GTLM, check: irregularities, is: none}
  - {at: GTLM, do: train-left, train: "58506"}
  - {at: GTLM, check: irregularities, is: no-authority}
