title: The two lines of a double line are worked apart
rule: GR 8.01, 8.03; STLI SWR 6.2
stations: [STLI, SLV]
steps:
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: SLV, do: ask-line-clear, train: "12001", to: STLI}
  - {at: STLI, do: grant-line-clear, train: "12001"}
  - {at: STLI, check: instrument, name: SLV down, is: line-clear}
  - {at: STLI, check: instrument, name: SLV up, is: line-closed}
  - {at: STLI, do: ask-line-clear, train: "12002", to: SLV}
  - {at: SLV, do: grant-line-clear, train: "12002"}
  - {at: SLV, do: ask-line-clear, train: "12003", to: STLI, refused: line-clear-given}
  - {at: SLV, do: train-left, train: "12001"}
  - {at: SLV, do: train-passed-ibs, train: "12001"}
  - {at: STLI, check: instrument, name: SLV down, is: train-on-line}
  - {at: STLI, check: instrument, name: SLV up, is: line-clear}
  - {wait: 420}
  - {at: STLI, do: train-arrived, train: "12001"}
  - {at: STLI, do: close-section, train: "12001"}
  - {at: SLV, do: ask-line-clear, train: "12003", to: STLI}
  - {at: STLI, check: irregularities, is: none}
