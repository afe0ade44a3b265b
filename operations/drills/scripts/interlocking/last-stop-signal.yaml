title: The advanced starter passes one train for each line clear
rule: BGHU SWR Appendix B 23.2
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: set-route, signal: S22, refused: no-line-clear}
  - {at: BGHU, do: move-point, point: "31", position: reverse, refused: slip-siding}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, do: set-route, signal: S22, refused: no-line-clear}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: move-point, point: "31", position: reverse}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: BGHU, check: signal, name: S22, is: green}
  - {at: CMDP, do: cancel-line-clear, train: "58502", reason: Engine failure}
  - {at: BGHU, check: signal, name: S22, is: red}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, check: signal, name: S22, is: red}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: BGHU, do: set-route, signal: S12}
  - {at: BGHU, check: signal, name: S12, is: green}
  - {at: BGHU, do: track-changed, track: 31T, occupied: true}
  - {at: BGHU, check: signal, name: S12, is: yellow}
  - {at: BGHU, do: track-changed, track: 31T, occupied: false}
  - {at: BGHU, do: set-route, signal: S22, refused: line-clear-used}
  - {at: BGHU, do: train-left, train: "58502"}
  - {at: BGHU, check: signal, name: S12, is: red}
  - {at: BGHU, do: set-route, signal: S22, refused: no-line-clear}
  - {wait: 900}
  - {at: CMDP, do: train-arrived, train: "58502"}
  - {at: CMDP, do: close-section, train: "58502"}
  - {at: BGHU, check: alarm, name: slip-siding, is: raised}
  - {at: BGHU, do: move-point, point: "31", position: normal}
  - {at: BGHU, check: alarm, name: slip-siding, is: clear}
