title: A second train before the IBS, or one past it with no line clear, is an irregularity
rule: GR 6.06; STLI SWR 6.6
stations: [STLI, SLV]
steps:
  - {at: SLV, do: ask-line-clear, train: "12001", to: STLI}
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: grant-line-clear, train: "12001"}
  - {at: SLV, do: train-left, train: "12001"}
  - {at: SLV, do: train-left, train: "12003", to: STLI}
  - {at: SLV, check: irregularities, is: train-in-section}
  - {at: SLV, do: train-passed-ibs, train: "12001"}
  - {at: SLV, do: train-passed-ibs, train: "12003"}
  - {at: SLV, check: irregularities, is: ibs-passed-at-on}
