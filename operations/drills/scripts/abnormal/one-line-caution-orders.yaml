title: The first train onto the single line, and the first after it, carry word to gatemen and trackmen
rule: SR 6.02.01(10), (11) and (16)
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: report-obstruction, neighbour: GTLM, km: 457/3, cause: Derailment, line: down}
  - {at: GRBL, do: propose-single-line, neighbour: GTLM, line: up, source: Section engineer}
  - {at: GTLM, do: accept-single-line, neighbour: GRBL}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GTLM, do: grant-line-clear, train: "58503"}
  - {at: GRBL, do: issue-form, form: T/409, train: "58503"}
  - {at: GRBL, check: form, name: T/409, has: [Up line, 457/3, gatemen and trackmen, 25 km/h]}
  - {at: GRBL, do: issue-form, form: T/D 602, train: "58503"}
  - {at: GRBL, do: train-left, train: "58503"}
  - {wait: 900}
  - {at: GTLM, do: train-arrived, train: "58503"}
  - {at: GTLM, do: close-section, train: "58503"}
  - {at: GRBL, do: propose-normal-working, neighbour: GTLM, certificate: Section engineer}
  - {at: GTLM, do: accept-normal-working, neighbour: GRBL}
  - {at: GTLM, do: ask-line-clear, train: "58504", to: GRBL}
  - {at: GRBL, do: grant-line-clear, train: "58504"}
  - {at: GTLM, do: issue-form, form: T/409, train: "58504"}
  - {at: GTLM, check: form, name: T/409, has: [gatemen and trackmen, resumed], lacks: 25 km/h}
  - {at: GTLM, do: train-left, train: "58504"}
  - {at: GRBL, do: issue-form, form: T/409, train: "58537", to: GTLM, refused: no-restrictions}
  - {at: GRBL, check: irregularities, is: none}
