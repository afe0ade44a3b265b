title: A gate in the block overlap is closed before line clear, and stays closed
rule: GRBL SWR 2.6(a)
stations: [GRBL, GTLM]
steps:
  - {at: GTLM, do: ask-line-clear, train: "58538", to: GRBL}
  - {at: GRBL, do: grant-line-clear, train: "58538", refused: gate-open}
  - {at: GRBL, do: gate-closed, gate: RV-340, pn: 52}
  - {at: GRBL, do: grant-line-clear, train: "58538"}
  - {at: GRBL, do: open-gate, gate: RV-340, refused: gate-held}
  - {at: GRBL, do: set-route, signal: S2, line: "3", refused: gate-open}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: set-route, signal: S2, line: "3"}
  - {at: GTLM, do: train-left, train: "58538"}
  - {wait: 600}
  - {at: GRBL, do: train-arrived, train: "58538"}
  - {at: GRBL, do: open-gate, gate: RV-340, pn: 52, refused: repeated-private-number}
  - {at: GRBL, do: open-gate, gate: RV-340, pn: 17}
  - {at: GRBL, do: open-gate, gate: RV-339, refused: gate-locked}
  - {wait: 120}
  - {at: GRBL, do: open-gate, gate: RV-339}
  - {at: GRBL, check: register, name: gates, has: [RV-340, Closed, "52", RV-340, Opened, "17"]}
