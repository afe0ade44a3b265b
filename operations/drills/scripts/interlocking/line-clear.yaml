title: Line clear needs the home signal at ON and the line beyond it clear
rule: BGHU SWR 6.2
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {at: BGHU, do: grant-line-clear, train: "58501", refused: signal-off}
  - {at: BGHU, do: cancel-signal, signal: S1}
  - {at: BGHU, do: track-changed, track: 31T, occupied: true}
  - {at: BGHU, do: grant-line-clear, train: "58501", refused: block-overlap-occupied}
  - {at: BGHU, do: track-changed, track: 31T, occupied: false}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, do: set-route, signal: S1, line: "2", refused: track-occupied}
  - {at: BGHU, do: set-route, signal: S1, line: "3", overlap: isolated}
  - {at: BGHU, do: close-section, train: "58501", refused: signal-off}
  - {at: BGHU, do: cancel-signal, signal: S1}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, check: irregularities, is: none}
