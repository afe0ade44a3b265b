title: One end works the interruption alone
rule: SR 6.02.03
stations: [GRBL]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: communication-failed, neighbour: GTLM}
  - {at: GRBL, do: issue-form, form: T/C 602, train: "58503", to: GTLM}
  - {at: GRBL, do: train-left, train: "58503"}
  - {wait: 900}
  - {at: GRBL, do: train-arrived, train: "58504"}
  - {at: GRBL, do: collect-form, form: T/C 602, train: "58504"}
  - {at: GRBL, do: propose-normal-working, neighbour: GTLM, refused: no-communication}
  - {at: GRBL, do: communication-restored, neighbour: GTLM}
  - {at: GRBL, do: accept-normal-working, neighbour: GTLM, heard_from: GTLM, pn: 31, refused: not-proposed}
  - {at: GRBL, do: propose-normal-working, neighbour: GTLM}
  - {at: GRBL, do: accept-normal-working, neighbour: GTLM, refused: not-proposed}
  - {at: GRBL, do: accept-normal-working, neighbour: GTLM, heard_from: GTLM, refused: private-number-missing}
  - {at: GRBL, do: accept-normal-working, neighbour: GTLM, heard_from: GTLM, pn: 31, not_arrived: ["58503", "58506"]}
  - {at: GRBL, do: ask-line-clear, train: "58537", to: GTLM, refused: trains-not-accounted-for}
  - {at: GRBL, do: close-section, train: "58503", heard_from: GTLM, pn: 52}
  - {at: GRBL, do: ask-line-clear, train: "58537", to: GTLM, refused: trains-not-accounted-for}
  - {wait: 900}
  - {at: GRBL, do: train-arrived, train: "58506"}
  - {at: GRBL, do: ask-line-clear, train: "58537", to: GTLM}
  - {at: GRBL, check: irregularities, is: none}
