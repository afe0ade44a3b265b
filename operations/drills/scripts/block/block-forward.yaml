title: Block forward holds one line of a double line
rule: GR 8.06; GRBL SWR 8.5
stations: [STLI, SLV]
steps:
  - {at: SLV, do: block-forward, neighbour: STLI, reason: Shunting}
  - {at: STLI, do: permit-block, neighbour: SLV}
  - {at: SLV, do: ask-line-clear, train: "12001", to: STLI, refused: line-blocked}
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: ask-line-clear, train: "12002", to: SLV}
  - {at: SLV, do: remove-block, neighbour: STLI}
  - {at: SLV, do: ask-line-clear, train: "12001", to: STLI}
