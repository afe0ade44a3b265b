title: A power block on one line of a double line leaves the other open
stations: [STLI]
steps:
  - {at: STLI, do: grant-power-block, neighbour: GWL, direction: up, reason: Mast work}
  - {at: STLI, do: ask-line-clear, train: "12002", heard_from: GWL, refused: power-block}
  - {at: STLI, do: ask-line-clear, train: "12001", to: GWL}
