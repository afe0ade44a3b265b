title: A restriction imposed during a total interruption goes on the red form, and reaches the other end afterwards
rule: GR 4.09
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: communication-failed, neighbour: GTLM}
  - {at: GTLM, do: communication-failed, neighbour: GRBL}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, from_km: 457/3, to_km: 457/9, speed: 5, reason: Broken rail}
  - {at: GTLM, check: register, name: cautions, lacks: Broken rail}
  - {at: GRBL, do: issue-form, form: T/C 602, train: "58503", to: GTLM}
  - {at: GRBL, check: form, name: T/C 602, has: [457/3, 5 km/h, Broken rail]}
  - {at: GRBL, do: train-left, train: "58503"}
  - {at: GRBL, check: irregularities, is: none}
  - {wait: 1800}
  - {at: GTLM, do: train-arrived, train: "58503"}
  - {at: GRBL, do: communication-restored, neighbour: GTLM}
  - {at: GTLM, do: communication-restored, neighbour: GRBL}
  - {at: GTLM, check: register, name: cautions, has: Broken rail}
  - {at: GTLM, do: acknowledge-caution, neighbour: GRBL}
