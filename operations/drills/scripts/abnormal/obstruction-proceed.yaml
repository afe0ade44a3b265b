title: Relief from the station in rear pushes a disabled train on, and the other line stays open
rule: SR 6.02.05
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GTLM, do: grant-line-clear, train: "58503"}
  - {at: GRBL, do: train-left, train: "58503"}
  - {wait: 300}
  - {at: GTLM, do: report-obstruction, neighbour: GRBL, km: 457/12, cause: Engine failed, line: up}
  - {at: GRBL, do: concur-obstruction, neighbour: GTLM}
  - {at: GTLM, do: ask-line-clear, train: "58504", to: GRBL}
  - {at: GRBL, do: issue-form, form: T/A 602, train: LE1, to: GTLM, orders: proceed}
  - {at: GRBL, do: train-left, train: LE1}
  - {at: GTLM, do: issue-form, form: T/A 602, train: LE2, to: GRBL, orders: return, refused: train-in-section}
  - {wait: 2400}
  - {at: GTLM, do: train-arrived, train: LE1}
  - {at: GTLM, do: train-arrived, train: "58503"}
  - {at: GTLM, do: collect-form, form: T/A 602, train: LE1}
  - {at: GTLM, do: close-section, train: "58503"}
  - {at: GTLM, do: propose-normal-working, neighbour: GRBL, certificate: Train manager's endorsement}
  - {at: GRBL, do: accept-normal-working, neighbour: GTLM}
  - {at: GTLM, do: close-section, train: LE1}
  - {at: GRBL, do: ask-line-clear, train: "58505", to: GTLM}
  - {at: GRBL, do: grant-line-clear, train: "58504"}
  - {at: GRBL, check: irregularities, is: none}
  - {at: GTLM, check: irregularities, is: none}
