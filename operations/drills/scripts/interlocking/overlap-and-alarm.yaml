title: The overlap is held for two minutes, and the points must be set against the train
rule: BGHU SWR 6.2.1.1 and Appendix B 4.7
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S1, line: "1", overlap: isolated}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "1"}
  - {at: BGHU, check: signal, name: S1, is: red}
  - {wait: 119}
  - {at: BGHU, check: alarm, name: points-not-set, is: clear}
  - {at: BGHU, do: move-point, point: "32", position: reverse, refused: point-locked}
  - {wait: 1}
  - {at: BGHU, check: alarm, name: points-not-set, is: raised}
  - {at: BGHU, do: move-point, point: "35", position: normal}
  - {at: BGHU, check: alarm, name: points-not-set, is: clear}
  - {at: BGHU, do: move-point, point: "32", position: reverse}
  - {at: BGHU, check: alarm, name: points-not-set, is: raised}
  - {at: BGHU, do: set-route, signal: S2, line: "1", refused: track-occupied}
  - {at: BGHU, do: train-gone, train: "58501"}
  - {at: BGHU, check: alarm, name: points-not-set, is: clear}
  - {at: BGHU, do: set-route, signal: S2, line: "1"}
