title: A material train goes into the section and comes back
rule: GR 14.07
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: ask-line-clear, train: MT1, to: CMDP, kind: material train}
  - {at: CMDP, do: grant-line-clear, train: MT1}
  - {at: BGHU, do: train-left, train: MT1, running_minutes: 90}
  - {at: BGHU, do: close-section, train: MT1, refused: not-in-section}
  - {wait: 3600}
  - {at: BGHU, do: train-arrived, train: MT1, line: "3"}
  - {at: BGHU, do: close-section, train: MT1}
  - {at: CMDP, check: register, name: tsr, has: [MT1, Material train, Came back]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
