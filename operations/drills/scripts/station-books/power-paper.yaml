title: A train is piloted past dark signals, but not on to a line under a power block
rule: GR 3.69
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: BOXN, to: BGHU, kind: goods}
  - {at: BGHU, do: grant-line-clear, train: BOXN}
  - {at: CMDP, do: train-left, train: BOXN}
  - {wait: 900}
  - {at: BGHU, do: train-at-signal, train: BOXN, signal: S1}
  - {at: BGHU, do: power-failed, signals_dark: true}
  - {at: BGHU, do: emergency-power-block, lines: ["2"], reason: No tension}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: BOXN, signal: S1, line: "2", refused: power-block}
  - {at: BGHU, do: admit-non-electric, block: 1, train: BOXN}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: BOXN, signal: S1, line: "2"}
  - {at: BGHU, do: train-arrived, train: BOXN, line: "2"}
  - {at: BGHU, check: irregularities, is: none}
