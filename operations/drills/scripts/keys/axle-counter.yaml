title: An axle counter is reset at both ends, and proved by a piloted train
rule: BGHU SWR Appendix B 6.1 and 24
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: reset-axle-counter, neighbour: CMDP, reason: For luck, refused: not-failed}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2", complete: false}
  - {at: BGHU, do: axle-counter-failed, neighbour: CMDP}
  - {at: CMDP, do: axle-counter-failed, neighbour: BGHU}
  - {at: CMDP, do: reset-axle-counter, neighbour: BGHU, reason: Shows red, refused: train-in-section}
  - {at: BGHU, do: train-arrived, train: "58501", complete: true}
  - {at: BGHU, do: reset-axle-counter, neighbour: CMDP, reason: Shows red}
  - {at: BGHU, do: reset-axle-counter, neighbour: CMDP, reason: Shows red, refused: already-reset}
  - {at: BGHU, do: close-section, train: "58501", refused: axle-counter-failed}
  - {at: CMDP, do: reset-axle-counter, neighbour: BGHU, reason: Shows red}
  - {at: BGHU, check: counter, name: axle-counter-CMDP, is: 1}
  - {at: BGHU, check: alarm, name: preparatory-reset, is: raised}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: set-route, signal: S22, refused: preparatory-reset}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 900}
  - {at: CMDP, do: train-arrived, train: "58502"}
  - {at: CMDP, do: close-section, train: "58502"}
  - {at: BGHU, check: alarm, name: preparatory-reset, is: clear}
  - {at: CMDP, check: register, name: failures, has: Put right by a reset}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58504"}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: BGHU, do: train-left, train: "58504"}
  - {at: BGHU, check: register, name: axle-counter-resets, has: ["58501", 0 | 1, "58502", "58504", Shows red]}
  - {at: BGHU, check: register, name: failures, has: [Axle counter CMDP, Put right by a reset]}
  - {at: CMDP, check: register, name: tsr, has: Line clear on preparatory reset}
  - {at: BGHU, check: irregularities, is: none}
