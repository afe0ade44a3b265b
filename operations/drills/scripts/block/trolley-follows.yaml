title: A motor trolley follows a train, and holds the section after it
rule: SR 15.25.03
stations: [DMNJ, BGUA]
steps:
  - {at: BGUA, do: ask-line-clear, train: MT2, to: DMNJ, kind: motor-trolley, following: true, refused: nothing-to-follow}
  - {at: BGUA, do: ask-line-clear, train: "58537", to: DMNJ}
  - {at: DMNJ, do: grant-line-clear, train: "58537"}
  - {at: BGUA, do: train-left, train: "58537"}
  - {at: BGUA, do: ask-line-clear, train: LE1, to: DMNJ, kind: light-engine, following: true, refused: not-a-trolley}
  - {at: BGUA, do: ask-line-clear, train: MT2, to: DMNJ, kind: motor-trolley, following: true}
  - {at: DMNJ, do: grant-line-clear, train: MT2}
  - {at: BGUA, do: train-left, train: MT2}
  - {wait: 1200}
  - {at: DMNJ, do: train-arrived, train: "58537"}
  - {at: DMNJ, do: close-section, train: "58537"}
  - {at: DMNJ, do: ask-line-clear, train: "58538", to: BGUA, refused: train-in-section}
  - {at: DMNJ, do: train-arrived, train: MT2}
  - {at: DMNJ, do: close-section, train: MT2}
  - {at: DMNJ, do: ask-line-clear, train: "58538", to: BGUA}
  - {at: BGUA, check: irregularities, is: none}
