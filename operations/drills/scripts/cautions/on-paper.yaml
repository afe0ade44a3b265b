title: Messages from stations on paper, one line of a double line, and a kilometre outside the section
rule: GR 4.09
stations: [GRBL]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, heard_from: GTLM, pn: 31, line: down, from_km: 458/2, to_km: 458/8-9, speed: 20, reason: Weld}
  - {at: GRBL, do: acknowledge-caution, neighbour: GTLM}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GRBL, do: grant-line-clear, train: "58503", heard_from: GTLM, pn: 47}
  - {at: GRBL, do: issue-form, form: t/a 409, train: "58503"}
  - {at: GRBL, check: form, name: T/A 409, has: [Nil, Gotlam]}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, from_km: "459.2", to_km: "459.4", speed: 50, reason: Packing}
  - {at: GRBL, do: acknowledge-caution, neighbour: GTLM, heard_from: GTLM, pn: 58}
  - {at: GRBL, do: set-route, signal: S13, refused: train-not-cautioned}
  - {at: GRBL, do: train-cautioned, train: "58503", to: GTLM, notice_station: Rayagada, pn: 64}
  - {at: GRBL, do: set-route, signal: S13}
  - {at: GRBL, do: train-left, train: "58503"}
  - {at: GRBL, check: register, name: cautions, has: [PN 31, PN 58, "Rayagada has told 58503 of: 2, PN 64"]}
  - {at: GRBL, check: irregularities, is: none}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, from_km: 448/8-9, to_km: 448/12, speed: 50, reason: Packing}
  - {at: GRBL, check: irregularities, is: km-outside-section}
