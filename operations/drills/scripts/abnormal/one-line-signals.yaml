title: The IBS is closed, and no signal is taken off for the wrong line
rule: SR 6.02.01
stations: [STLI]
steps:
  - {at: STLI, do: report-obstruction, neighbour: SLV, km: "1212/4", cause: Rail fracture, line: down}
  - {at: STLI, do: propose-single-line, neighbour: SLV, line: up, source: JE (P.Way)}
  - {at: STLI, check: register, name: tsr, has: intermediate block signals will be closed}
  - {at: STLI, do: accept-single-line, neighbour: SLV, heard_from: SLV, refused: private-number-missing}
  - {at: STLI, do: accept-single-line, neighbour: SLV, heard_from: SLV, pn: 27}
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: ask-line-clear, train: "12002", to: SLV}
  - {at: STLI, do: grant-line-clear, train: "12002", heard_from: SLV, pn: 63}
  - {at: STLI, do: set-route, signal: S21, refused: block-suspended}
  - {at: STLI, do: issue-form, form: T/D 602, train: "12002"}
  - {at: STLI, check: form, name: T/D 602, has: [intermediate block signal, one block section]}
  - {at: STLI, do: train-left, train: "12002"}
  - {wait: 900}
  - {at: STLI, do: close-section, train: "12002", heard_from: SLV, pn: 14}
  - {at: STLI, do: ask-line-clear, train: "12001", heard_from: SLV}
  - {at: STLI, do: grant-line-clear, train: "12001"}
  - {at: STLI, do: train-left, train: "12001", heard_from: SLV}
  - {at: STLI, do: set-route, signal: S2, refused: wrong-line}
  - {at: STLI, check: irregularities, is: none}
  - {at: STLI, do: train-left, train: "12004", to: SLV}
  - {at: STLI, check: irregularities, is: no-authority}
