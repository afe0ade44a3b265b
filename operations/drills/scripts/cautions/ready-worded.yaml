title: A failed gate and an overhead fault word their own cautions
rule: STLI SWR Appendices A and G
stations: [STLI]
steps:
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: report-gate-failure, gate: "415", failure: telephone}
  - {at: STLI, do: report-overhead-fault, neighbour: GWL, train_entered: true}
  - {at: STLI, do: issue-form, form: T/409, train: "11842", to: SLV}
  - {at: STLI, check: form, name: T/409, has: [1215/18-20, Whistle continuously], lacks: Overhead}
  - {at: STLI, do: set-route, signal: S16, refused: train-not-cautioned}
  - {at: STLI, do: issue-form, form: T/409, train: "11841", to: GWL}
  - {at: STLI, check: form, name: T/409, has: [60 km/h, 30 km/h by night]}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, check: irregularities, is: none}
  - {at: STLI, do: report-failure, gear: "415", reason: Barrier stuck}
  - {at: STLI, check: alarm, name: gate-needs-caution, is: clear}
  - {at: STLI, do: cancel-caution, serial: 1, reason: Telephone repaired}
  - {at: STLI, do: acknowledge-caution, neighbour: SLV, heard_from: SLV, pn: 23}
  - {at: STLI, check: alarm, name: gate-needs-caution, is: raised}
