title: A train that leaves on a line clear just withdrawn is recorded in that section
rule: GR 6.06
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: CMDP, do: cancel-line-clear, train: "58502", reason: Precedence}
  - {at: BGHU, do: train-left, train: "58502"}
  - {at: BGHU, check: irregularities, is: no-authority}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU, refused: train-in-section}
