title: T/A 602 lists the restrictions of the line that the relief engine will run on
rule: SR 6.02.05(g)(i) and GR 4.09
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, line: down, from_km: 456/2, to_km: 456/8, speed: 5, reason: Weld}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, line: up, from_km: 459/1, to_km: 459/5, speed: 8, reason: Slack}
  - {at: GTLM, do: acknowledge-caution, neighbour: GRBL}
  - {at: GRBL, do: report-obstruction, neighbour: GTLM, km: 457/3, cause: Engine failure, line: down}
  - {at: GTLM, do: concur-obstruction, neighbour: GRBL}
  - {at: GRBL, do: issue-form, form: T/A 602, train: RE1, to: GTLM, orders: return}
  - {at: GRBL, check: form, name: T/A 602, has: [Down line, 456/2, 5 km/h], lacks: 459/1}
  - {at: GRBL, do: train-left, train: RE1}
  # The same holds once the other line carries both ways.
  - {at: GRBL, do: propose-single-line, neighbour: GTLM, line: up, source: Section engineer}
  - {at: GTLM, do: accept-single-line, neighbour: GRBL}
  - {at: GTLM, do: issue-form, form: T/A 602, train: RE2, to: GRBL, orders: return}
  - {at: GTLM, check: form, name: T/A 602, has: 456/8, lacks: 459/1}
  - {at: GTLM, do: train-left, train: RE2}
  - {at: GRBL, check: irregularities, is: none}
  - {at: GTLM, check: irregularities, is: none}
