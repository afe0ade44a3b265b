title: T/509 is for an obstructed line, and T/510 for a line with no signal
rule: GR 5.09 and 5.10
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: LE1, to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: LE1}
  - {at: CMDP, do: train-left, train: LE1}
  - {wait: 900}
  - {at: BGHU, do: issue-form, form: T/509, train: LE1, refused: line-not-obstructed}
  - {at: BGHU, do: issue-form, form: T/510, train: LE1, line: "1", refused: line-is-signalled}
  - {at: BGHU, do: issue-form, form: T/510, train: LE1, line: HA1}
  - {at: BGHU, check: form, name: T/510, has: [S1, HA1, padlocked]}
  - {at: BGHU, do: cancel-form, form: T/510, train: LE1, reason: Wanted on line 3}
  - {at: BGHU, do: block-line, line: "3", reason: Stabled load}
  - {at: BGHU, do: issue-form, form: T/509, train: LE1}
  - {at: BGHU, check: form, name: T/509, has: ["Line: 3", stop short]}
  - {at: BGHU, do: train-arrived, train: LE1, line: "3"}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: issue-form, form: T/509, train: LE1, refused: train-is-in}
