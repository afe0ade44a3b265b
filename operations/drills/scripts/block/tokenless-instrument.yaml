title: The tokenless instruments at both ends follow a train
rule: GR 8.01, 14.07
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: grant-line-clear, train: "58501", refused: not-asked}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: CMDP, do: grant-line-clear, train: "58501", refused: not-asked}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP, refused: line-clear-asked}
  - {at: CMDP, check: instrument, name: BGHU, is: line-closed}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, check: instrument, name: BGHU, is: train-going-to}
  - {at: BGHU, check: instrument, name: CMDP, is: train-coming-from}
  - {at: BGHU, do: close-section, train: "58501", refused: not-left}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, check: instrument, name: CMDP, is: train-on-line}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2"}
  - {at: CMDP, do: close-section, train: "58501", refused: not-in-section}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: CMDP, check: instrument, name: BGHU, is: line-closed}
  - {at: CMDP, check: register, name: tsr, has: ["58501", "10:00", "10:00", "10:00", "10:15", "10:15"]}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
