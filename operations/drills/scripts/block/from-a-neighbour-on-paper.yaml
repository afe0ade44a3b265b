title: A train comes from a neighbour on paper, whose repeated number is queried
rule: GR 14.07
stations: [BGHU]
steps:
  - {at: BGHU, do: ask-line-clear, train: "58501", to: BGHU, heard_from: CMDP}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: train-left, train: "58501", heard_from: CMDP}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "1"}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, do: grant-line-clear, train: "58502", refused: not-asked}
  - {at: BGHU, do: grant-line-clear, train: "58502", heard_from: CMDP, refused: private-number-missing}
  - {at: BGHU, do: grant-line-clear, train: "58502", heard_from: CMDP, pn: 47}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 900}
  - {at: BGHU, do: close-section, train: "58502", heard_from: CMDP, pn: 47, refused: repeated-private-number}
  - {at: BGHU, do: close-section, train: "58502", heard_from: CMDP, pn: ४८}
  - {at: BGHU, check: register, name: tsr, has: ["58502", "47", "48"]}
  - {at: BGHU, check: irregularities, is: none}
