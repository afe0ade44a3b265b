title: The last stop signal stays at ON, and a train stops outside the home signal
rule: SR 6.02.03, SR 6.02.04
stations: [BGHU]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: BGHU, do: set-route, signal: S22, refused: block-suspended}
  - {at: BGHU, do: train-left, train: LE1}
  - {at: BGHU, do: block-back, neighbour: CMDP, reason: Shunting, refused: no-communication}
  - {wait: 3600}
  - {at: BGHU, do: set-route, signal: S1, line: "2", refused: train-not-stopped}
  - {at: BGHU, do: train-at-signal, train: LE1, signal: S1}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {at: BGHU, do: train-arrived, train: LE1, line: "2"}
  - {at: BGHU, check: irregularities, is: none}
