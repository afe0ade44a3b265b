title: An open shunting order bars a reception that it conflicts with
rule: BGHU SWR 8.1 and 8.2
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: issue-form, form: T/806, train: LE1, signal: S22, refused: section-not-blocked}
  - {at: BGHU, do: issue-form, form: T/806, train: LE1, line: "3"}
  - {at: BGHU, do: set-route, signal: S1, line: "3", refused: shunting-order-open}
  - {at: BGHU, do: set-route, signal: S1, line: "1"}
  - {at: BGHU, do: issue-form, form: T/806, train: LE2, refused: conflicting-route}
  - {at: BGHU, do: cancel-signal, signal: S1}
  - {at: BGHU, do: collect-form, form: T/806, train: LE1}
  - {at: BGHU, do: issue-form, form: T/806, train: LE2}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, check: alarm, name: shunting-in-face, is: raised}
  - {at: BGHU, do: set-route, signal: S1, line: "1", refused: shunting-order-open}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", refused: shunting-order-open}
  - {at: BGHU, do: collect-form, form: T/806, train: LE2}
  - {at: BGHU, do: issue-form, form: T/806, train: LE2, refused: train-approaching}
  - {at: BGHU, do: set-route, signal: S1, line: "1"}
