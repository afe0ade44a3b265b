title: A certificate of competency holds until the end of its last day
rule: GR 14.04
stations: [GRBL]
steps:
  - {at: GRBL, do: record-competency, holder: sm2.grbl, number: C/7, valid_until: "2026-01-07", refused: wrong-post}
  - {at: GRBL, do: record-competency, holder: sm2.grbl, number: C/7, valid_until: "2026-01-07", as: ic.grbl}
  - {wait: 50399}
  - {at: GRBL, do: hand-over, to: sm2.grbl}
  - {wait: 1}
  - {at: GRBL, do: hand-over, to: sm2.grbl, refused: certificate-expired}
  - {at: GRBL, do: take-over, as: sm2.grbl}
  - {at: GRBL, check: irregularities, is: certificate-expired}
  - {at: GRBL, check: alarm, name: competency, is: raised}
  - {at: GRBL, do: record-competency, holder: sm2.grbl, number: C/8, valid_until: "2029-01-07", as: inspector}
  - {at: GRBL, check: alarm, name: competency, is: clear}
  - {at: GRBL, check: register, name: competency, has: [C/7, 07-01-2026, C/8, 07-01-2029]}
