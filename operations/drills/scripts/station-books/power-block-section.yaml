title: A power block on a section bars electric trains from both ends
rule: STLI SWR Appendix G 6.2
stations: [BGHU, KVLS]
steps:
  - {at: BGHU, do: grant-power-block, neighbour: KVLS, reason: Mast work}
  - {at: KVLS, check: register, name: tsr, has: Power block on section}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS, refused: power-block}
  - {at: KVLS, do: ask-line-clear, train: "58502", to: BGHU, refused: power-block}
  - {at: KVLS, do: ask-line-clear, train: TW 1, to: BGHU, kind: tower-wagon}
  - {at: KVLS, do: cancel-line-clear, train: TW 1, reason: Not ready}
  - {at: BGHU, do: admit-non-electric, block: 1, train: DSL 1}
  - {at: KVLS, do: ask-line-clear, train: DSL 1, to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: DSL 1}
  - {at: KVLS, do: cancel-line-clear, train: DSL 1, reason: Not ready}
  - {at: KVLS, do: ask-line-clear, train: DSL 1, to: BGHU, refused: power-block}
  - {at: BGHU, do: cancel-power-block, block: 1}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: KVLS, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S21}
  - {at: KVLS, do: grant-power-block, neighbour: BGHU, reason: Mast work, refused: movement-in-area}
  - {at: KVLS, do: emergency-power-block, neighbour: BGHU, reason: No tension}
  - {at: BGHU, check: signal, name: S21, is: at-on}
