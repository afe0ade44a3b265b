title: The 30 minutes run from the last train, even one that arrived before the failure
rule: SR 6.02.03(5)
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GTLM, do: grant-line-clear, train: "58503"}
  - {at: GRBL, do: train-left, train: "58503"}
  - {wait: 300}
  - {at: GTLM, do: train-arrived, train: "58503"}
  - {at: GTLM, do: close-section, train: "58503"}
  - {at: GRBL, do: communication-failed, neighbour: GTLM}
  - {at: GTLM, do: communication-failed, neighbour: GRBL}
  - {at: GTLM, check: register, name: tsr, has: [Total interruption, confirmed at this end]}
  - {at: GTLM, do: issue-form, form: T/C 602, train: "58504", to: GRBL}
  - {wait: 1499}
  - {at: GRBL, do: issue-form, form: T/C 602, train: "58537", to: GTLM, refused: interval-not-over}
  - {wait: 1}
  - {at: GRBL, do: issue-form, form: T/C 602, train: "58537", to: GTLM}
