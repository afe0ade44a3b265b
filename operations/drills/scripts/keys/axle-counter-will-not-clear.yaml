title: With a neighbour on paper, a reset that the piloted train does not prove suspends the block instrument
rule: BGHU SWR Appendix B 6.1(k)
stations: [BGHU]
steps:
  - {at: BGHU, do: axle-counter-failed, neighbour: CMDP}
  - {at: BGHU, do: reset-axle-counter, neighbour: CMDP, reason: Shows red}
  - {at: BGHU, do: reset-axle-counter, neighbour: CMDP, heard_from: CMDP, reason: Shows red, refused: private-number-missing}
  - {at: BGHU, do: reset-axle-counter, neighbour: BGHU, heard_from: CMDP, pn: 23, reason: Shows red}
  - {at: BGHU, check: counter, name: axle-counter-CMDP, is: 1}
  - {at: BGHU, do: ask-line-clear, train: "58501", heard_from: CMDP}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: train-left, train: "58501", heard_from: CMDP}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2"}
  - {at: BGHU, do: axle-counter-failed, neighbour: CMDP}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, do: grant-line-clear, train: "58502", heard_from: CMDP, pn: 58}
  - {at: BGHU, do: set-route, signal: S22, refused: block-suspended}
  - {at: BGHU, do: reconnect, gear: axle counter CMDP, memo: 12, cosigned_by: esm.bghu}
  - {at: BGHU, do: gear-tested, gear: axle counter CMDP}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: BGHU, check: register, name: axle-counter-resets, has: ["23", "58501", It did not clear]}
