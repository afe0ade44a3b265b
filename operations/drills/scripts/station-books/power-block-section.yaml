title: A power block on a section bars electric trains from both ends
rule: STLI SWR Appendix G 6.2
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: grant-power-block, neighbour: CMDP, reason: Mast work}
  - {at: CMDP, check: register, name: tsr, has: Power block on section}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: CMDP, refused: power-block}
  - {at: CMDP, do: ask-line-clear, train: "58502", to: BGHU, refused: power-block}
  - {at: CMDP, do: ask-line-clear, train: TW 1, to: BGHU, kind: tower-wagon}
  - {at: CMDP, do: cancel-line-clear, train: TW 1, reason: Not ready}
  - {at: BGHU, do: admit-non-electric, block: 1, train: DSL 1}
  - {at: CMDP, do: ask-line-clear, train: DSL 1, to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: DSL 1}
  - {at: CMDP, do: cancel-line-clear, train: DSL 1, reason: Not ready}
  - {at: CMDP, do: ask-line-clear, train: DSL 1, to: BGHU, refused: power-block}
  - {at: BGHU, do: cancel-power-block, block: 1}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: CMDP, do: grant-power-block, neighbour: BGHU, reason: Mast work, refused: movement-in-area}
  - {at: CMDP, do: emergency-power-block, neighbour: BGHU, reason: No tension}
  - {at: BGHU, check: signal, name: S22, is: at-on}
