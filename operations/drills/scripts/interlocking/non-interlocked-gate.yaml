title: No train enters the section while a gate without signals is open
rule: GRBL SWR Appendix A
stations: [GRBL, GPI]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: open-gate, gate: RV-335}
  - {at: GRBL, check: register, name: tsr, has: Gate RV-335 opened}
  - {at: GRBL, do: ask-line-clear, train: "58538", to: GPI, refused: gate-open}
  - {at: GPI, do: ask-line-clear, train: "58537", to: GRBL}
  - {at: GRBL, do: grant-line-clear, train: "58537", refused: gate-open}
  - {at: GRBL, do: gate-closed, gate: RV-335, pn: 64}
  - {at: GRBL, do: grant-line-clear, train: "58537"}
  - {at: GRBL, do: open-gate, gate: RV-335, refused: gate-held}
  - {at: GPI, do: train-left, train: "58537"}
  - {wait: 900}
  - {at: GRBL, do: open-gate, gate: RV-335, refused: gate-held}
  - {at: GRBL, do: train-arrived, train: "58537", line: "2"}
  - {at: GRBL, do: open-gate, gate: RV-335}
  - {at: GRBL, check: irregularities, is: none}
  - {at: GRBL, do: train-left, train: "58538", to: GPI}
  - {at: GRBL, check: alarm, name: gate-open, is: raised}
  - {at: GRBL, check: register, name: irregularities, has: Gate RV-335 is open}
