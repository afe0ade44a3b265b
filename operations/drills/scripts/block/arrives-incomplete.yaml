title: The section stays closed to others until the whole train has arrived
rule: GR 8.03
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2", complete: false}
  - {at: BGHU, check: alarm, name: train-incomplete, is: raised}
  - {at: BGHU, do: close-section, train: "58501", refused: train-in-section}
  - {at: CMDP, do: ask-line-clear, train: "08552", to: BGHU, refused: train-in-section}
  - {wait: 1800}
  - {at: BGHU, do: train-arrived, train: "58501", complete: true}
  - {at: BGHU, check: alarm, name: train-incomplete, is: clear}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: CMDP, do: ask-line-clear, train: "08552", to: BGHU}
