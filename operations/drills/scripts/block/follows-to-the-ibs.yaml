title: A second train follows as far as the IBS, and waits there for line clear
rule: STLI SWR 6.6
stations: [STLI, SLV]
steps:
  - {at: SLV, do: ask-line-clear, train: "12001", to: STLI}
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: grant-line-clear, train: "12001"}
  - {at: SLV, do: train-left, train: "12001"}
  - {wait: 200}
  - {at: SLV, do: train-passed-ibs, train: "12001"}
  - {at: SLV, do: train-left, train: "12003", to: STLI}
  - {at: SLV, do: ask-line-clear, train: "12003", to: STLI, refused: train-in-section}
  - {wait: 200}
  - {at: STLI, do: train-arrived, train: "12001"}
  - {at: STLI, do: close-section, train: "12001"}
  - {at: SLV, do: ask-line-clear, train: "12005", to: STLI, refused: train-in-section}
  - {at: SLV, do: ask-line-clear, train: "12003", to: STLI}
  - {at: STLI, do: grant-line-clear, train: "12003"}
  - {at: SLV, do: train-passed-ibs, train: "12003"}
  - {at: SLV, check: irregularities, is: none}
