title: A train on the wrong line is told of that line's restrictions
rule: GR 4.09 and SR 6.02.01
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: impose-caution, neighbour: GTLM, line: down, from_km: 458/2, to_km: 458/8, speed: 20, reason: Weld}
  - {at: GRBL, do: issue-form, form: T/A 409, train: "58503", to: GTLM}
  - {at: GRBL, do: report-obstruction, neighbour: GTLM, km: 457/3, cause: Derailment, line: up}
  - {at: GTLM, do: concur-obstruction, neighbour: GRBL}
  - {at: GRBL, do: propose-single-line, neighbour: GTLM, line: down, source: Section engineer}
  - {at: GTLM, do: accept-single-line, neighbour: GRBL}
  - {at: GRBL, do: issue-form, form: T/409, train: "58503", to: GTLM}
  - {at: GRBL, check: form, name: T/409, has: [458/2, 20 km/h]}
  - {at: GRBL, do: cancel-caution, serial: 1, reason: Section engineer}
  - {at: GRBL, do: cancel-caution, serial: 1, reason: Section engineer, refused: already-cancelling}
