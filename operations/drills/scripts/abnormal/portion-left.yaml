title: The engine goes back on T/609, and the section stays blocked until the rest is in
rule: GR 6.09
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: ask-line-clear, train: G1, to: CMDP, kind: goods}
  - {at: CMDP, do: grant-line-clear, train: G1}
  - {at: BGHU, do: train-left, train: G1}
  - {wait: 1500}
  - {at: CMDP, do: train-arrived, train: G1}
  - {at: CMDP, do: collect-form, form: T/609, train: G1}
  - {at: CMDP, do: close-section, train: G1, refused: train-in-section}
  - {at: CMDP, do: train-left, train: G1, to: BGHU}
  - {wait: 1500}
  - {at: CMDP, do: train-arrived, train: G1, complete: true}
  - {at: CMDP, do: close-section, train: G1}
  - {at: BGHU, do: ask-line-clear, train: G2, to: CMDP}
  - {at: BGHU, check: register, name: occurrences, has: [Portion left, whole train is in]}
  - {at: CMDP, check: irregularities, is: none}
