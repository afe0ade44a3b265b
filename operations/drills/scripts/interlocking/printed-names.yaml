title: Gear and counters answer to the names that the rule books print
rule: STLI SWR Appendix B 5(d) and 11.3
stations: [STLI, BGHU]
steps:
  - {at: STLI, check: signal, name: DN Inner Dist., is: yellow}
  - {at: STLI, check: signal, name: UP IB INN DIST, is: yellow}
  - {at: STLI, check: signal, name: DN Gate Sig., is: red}
  - {at: STLI, do: gate-closed, gate: L.C. Gate No. 415}
  - {at: STLI, do: move-point, point: 101/101, position: reverse, emergency: true, reason: Zone shows occupied}
  - {at: STLI, check: counter, name: EWN, is: 1}
  - {at: STLI, check: register, name: counters, has: [Emergency point operation (EWN), point-operation]}
  - {at: STLI, do: take-crank-handle, handle: Group No. 4, reason: Point 104 will not set}
  - {at: STLI, check: key, name: CH4, is: out}
  - {at: STLI, do: hand-over, to: sm2.stli}
  - {at: STLI, do: take-over, as: sm2.stli, counters: {EWN: 1, EUUYN: 0}}
  - {at: STLI, check: irregularities, is: none}
  - {at: BGHU, do: block-line, line: Loop Line No.2, reason: Stabled load}
  - {at: BGHU, do: set-route, signal: S-1, line: "3", refused: line-blocked}
  - {at: BGHU, do: move-point, point: DS 32B, position: reverse}
