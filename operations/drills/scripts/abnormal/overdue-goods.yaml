title: A goods train is overdue after 20 minutes
rule: GR 6.04
stations: [BGHU]
steps:
  - {at: BGHU, do: ask-line-clear, train: G1, heard_from: CMDP, kind: goods}
  - {at: BGHU, do: grant-line-clear, train: G1}
  - {at: BGHU, do: train-left, train: G1, heard_from: CMDP}
  - {wait: 2399}
  - {at: BGHU, check: alarm, name: train-overdue, is: clear}
  - {wait: 1}
  - {at: BGHU, check: alarm, name: train-overdue, is: raised}
  - {at: BGHU, do: train-arrived, train: G1}
  - {at: BGHU, check: alarm, name: train-overdue, is: clear}
