title: A train is called on to an occupied line after standing for a minute
rule: BGHU SWR Appendix B 4.5.3
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: block-line, line: "2", reason: Stabled load}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: set-route, signal: S1, line: "2", refused: line-blocked}
  - {at: BGHU, do: set-route, signal: C1, line: "2", refused: no-train-at-signal}
  - {wait: 900}
  - {at: BGHU, do: train-at-signal, train: "58501", signal: S1}
  - {at: BGHU, do: set-route, signal: C1, line: "2", reason: Engine to attach}
  - {at: BGHU, do: set-route, signal: S11, refused: calling-on-through}
  - {wait: 59}
  - {at: BGHU, check: signal, name: C1, is: at-on}
  - {wait: 1}
  - {at: BGHU, check: signal, name: C1, is: taken-off}
  - {at: BGHU, check: signal, name: S1, is: red}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, check: signal, name: C1, is: at-on}
  - {at: BGHU, do: move-point, point: "33", position: reverse, refused: point-locked}
  - {at: BGHU, do: cancel-signal, signal: C1}
  - {at: BGHU, do: move-point, point: "33", position: reverse}
  - {at: BGHU, do: set-route, signal: S11}
  - {at: BGHU, check: counter, name: calling-on-up, is: 1}
  - {at: BGHU, check: register, name: counters, has: Engine to attach}
  - {at: BGHU, check: irregularities, is: none}
