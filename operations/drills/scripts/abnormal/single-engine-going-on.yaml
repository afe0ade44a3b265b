title: A light engine that is not returning carries no messages
rule: SR 6.02.04
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP}
  - {at: BGHU, check: form, name: T/B 602, has: struck out, lacks: Private number}
  - {at: BGHU, do: train-left, train: LE1}
  - {wait: 1799}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE2, to: CMDP, refused: interval-not-over}
  - {wait: 1}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE2, to: CMDP}
  - {at: CMDP, do: train-arrived, train: LE1}
  - {at: CMDP, do: collect-form, form: T/B 602, train: LE1}
  - {at: CMDP, do: issue-form, form: T/G 602, train: LE1, to: BGHU, refused: no-conditional-line-clear}
  - {at: CMDP, check: irregularities, is: none}
