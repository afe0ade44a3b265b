title: Times that imply an impossible speed raise an irregularity
rule: GR 14.07
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 80}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, check: irregularities, is: impossible-speed}
  - {at: BGHU, do: close-section, train: "58501"}
