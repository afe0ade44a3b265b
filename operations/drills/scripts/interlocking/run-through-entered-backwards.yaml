title: A train that has run through holds no overlap, whichever report is entered first
rule: BGHU SWR 6.7
stations: [BGHU, CMDP, KVLS]
steps:
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: KVLS, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S21}
  - {at: BGHU, do: set-route, signal: S11}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {wait: 840}
  - {at: BGHU, do: train-left, train: "58501"}
  - {at: BGHU, do: move-point, point: "32", position: reverse, refused: point-locked}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, do: move-point, point: "32", position: reverse}
  - {at: BGHU, check: irregularities, is: none}
