title: On double line each line and portion has its own reset and its own counter
rule: STLI SWR Appendix B 11
stations: [STLI, GWL]
steps:
  - {at: STLI, do: axle-counter-failed, neighbour: GWL, line: up}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, do: reset-axle-counter, neighbour: GWL, reason: T7 shows red}
  - {at: STLI, check: counter, name: axle-counter-from-GWL, is: 1}
  - {at: GWL, do: reset-axle-counter, neighbour: STLI, reason: T7 shows red}
  - {at: STLI, do: axle-counter-failed, neighbour: GWL, line: down, portion: ib}
  - {at: STLI, check: signal, name: S16, is: at-on}
  - {at: STLI, do: reset-axle-counter, neighbour: GWL, reason: T1 shows red}
  - {at: STLI, check: counter, name: ib-axle-counter-GWL, is: 1}
  - {at: GWL, do: axle-counter-failed, neighbour: STLI, line: up, portion: ib}
  - {at: STLI, do: reset-axle-counter, neighbour: GWL, line: up, reason: T5 shows red}
  - {at: STLI, check: counter, name: ib-co-operation-GWL, is: 1}
  - {at: STLI, check: irregularities, is: none}
  - {at: STLI, do: train-left, train: "12615", to: GWL}
  - {at: STLI, check: irregularities, is: ib-post-closed}
