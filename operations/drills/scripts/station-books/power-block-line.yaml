title: A power block on a line lets in one movement that is declared not electric
rule: STLI SWR Appendix G 6.2
stations: [BGHU]
steps:
  - {at: BGHU, do: grant-power-block, lines: ["1"], reason: Insulator renewal, pn: 52}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated, refused: power-block}
  - {at: BGHU, do: admit-non-electric, block: 1, train: DSL 1}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, do: cancel-signal, signal: S2}
  - {at: BGHU, do: release-route, signal: S2, reason: Not coming}
  - {wait: 120}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated, refused: power-block}
  - {at: BGHU, do: cancel-power-block, block: 1, pn: 63}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, do: grant-power-block, lines: ["1"], reason: Insulator renewal, refused: movement-in-area}
  - {at: BGHU, do: emergency-power-block, lines: ["1"], reason: No tension}
  - {at: BGHU, check: signal, name: S2, is: at-on}
  - {at: BGHU, check: register, name: power-blocks, has: [line 1, Insulator renewal, "52", DSL 1, "63", No tension]}
  - {at: BGHU, check: irregularities, is: none}
