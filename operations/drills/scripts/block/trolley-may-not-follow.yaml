title: No trolley follows a train on the ghat
rule: BGHU SWR 6.2.1.6; SR 15.25.03
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: CMDP, do: ask-line-clear, train: MT2, to: BGHU, kind: motor-trolley, following: true, refused: following-prohibited}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: CMDP, do: ask-line-clear, train: MT2, to: BGHU, kind: motor-trolley}
