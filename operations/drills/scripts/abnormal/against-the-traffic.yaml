title: One engine runs against the traffic on a blocked line
rule: SR 6.02.05
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GTLM, do: block-back, neighbour: GRBL, reason: Engine to run on the Up line to Garudabilli}
  - {at: GTLM, do: issue-form, form: T/A 602, train: LE1, to: GRBL, orders: proceed, refused: no-obstruction}
  - {at: GRBL, do: permit-block, neighbour: GTLM}
  - {at: GTLM, do: issue-form, form: T/A 602, train: "58504", to: GRBL, orders: proceed, kind: passenger, refused: passenger-train}
  - {at: GTLM, do: issue-form, form: T/A 602, train: LE1, to: GRBL, orders: proceed}
  - {at: GTLM, check: form, name: T/A 602, has: [15 km/h, Up line, against the direction of traffic, adjacent line]}
  - {at: GTLM, do: train-left, train: LE1}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM, refused: train-in-section}
  - {wait: 1800}
  - {at: GRBL, do: train-arrived, train: LE1}
  - {at: GRBL, do: collect-form, form: T/A 602, train: LE1}
  - {at: GRBL, do: close-section, train: LE1}
  - {at: GTLM, do: issue-form, form: T/A 602, train: LE2, to: GRBL, orders: proceed, refused: one-train-only}
  - {at: GTLM, do: remove-block, neighbour: GRBL}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GRBL, check: irregularities, is: none}
  - {at: GTLM, check: irregularities, is: none}
