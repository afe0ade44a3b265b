title: An arrival that was not signalled is recorded, and raises an irregularity
rule: GR 5.09
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S1, line: "1"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "3"}
  - {at: BGHU, check: signal, name: S1, is: red}
  - {at: BGHU, check: register, name: irregularities, has: but the route was from S1 to line 1}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: CMDP, do: ask-line-clear, train: "58537", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58537"}
  - {at: CMDP, do: train-left, train: "58537"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58537", line: "1"}
  - {at: BGHU, check: register, name: irregularities, has: came in with S1 at ON}
  - {at: BGHU, do: close-section, train: "58537"}
  - {at: CMDP, do: ask-line-clear, train: "58539", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58539"}
  - {at: CMDP, do: train-left, train: "58539"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58539", line: "3"}
  - {at: BGHU, check: register, name: irregularities, has: which was not clear}
