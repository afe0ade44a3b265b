title: The other line is released before communication returns
rule: SR 6.02.02
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: report-obstruction, neighbour: GTLM, km: 457/12, cause: Derailment, line: down}
  - {at: GRBL, do: propose-single-line, neighbour: GTLM, line: up, source: JE (P.Way)}
  - {at: GTLM, do: accept-single-line, neighbour: GRBL}
  - {at: GRBL, do: communication-failed, neighbour: GTLM}
  - {at: GRBL, do: issue-form, form: T/C 602, train: "58503", to: GTLM, refused: wrong-form}
  - {at: GRBL, do: propose-normal-working, neighbour: GTLM, refused: no-communication}
  - {at: GRBL, do: propose-normal-working, neighbour: GTLM, certificate: JE (P.Way) certifies the Down line}
  - {at: GRBL, do: issue-form, form: T/B 602, train: LE1, to: GTLM, refused: wrong-form}
  - {at: GRBL, do: issue-form, form: T/C 602, train: "58503", to: GTLM}
  - {at: GTLM, do: issue-form, form: T/B 602, train: LE2, to: GRBL, waiting: ["58504"], refused: line-used-the-other-way}
  - {at: GRBL, do: train-left, train: "58503"}
  - {wait: 1200}
  - {at: GTLM, do: train-arrived, train: "58503"}
  - {at: GTLM, do: collect-form, form: T/C 602, train: "58503"}
  - {at: GTLM, do: issue-form, form: T/C 602, train: "58504", to: GRBL}
  - {at: GRBL, check: irregularities, is: none}
  - {at: GTLM, check: irregularities, is: none}
