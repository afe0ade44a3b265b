title: Only the station master on duty speaks for a station
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: CMDP, do: grant-line-clear, train: "58501", heard_from: BGHU, pn: 47, refused: neighbour-on-system}
  - {at: BGHU, do: train-left, train: "58501", heard_from: CMDP, refused: neighbour-on-system}
  - {at: BGHU, do: grant-line-clear, train: "58501", as: sm.cmdp, refused: wrong-station}
  - {at: BGHU, do: grant-line-clear, train: "58501", as: sm2.bghu, refused: not-on-duty}
  - {at: BGHU, do: grant-line-clear, train: "58501", as: esm.bghu, refused: not-on-duty}
  - {at: BGHU, do: grant-line-clear, train: "58501", as: inspector, refused: not-on-duty}
  - {at: BGHU, do: grant-line-clear, train: "58501", as: admin, refused: wrong-station}
  - {at: BGHU, do: start-duty, as: sm2.bghu, refused: duty-held}
  - {at: BGHU, do: start-duty, as: esm.bghu, refused: wrong-post}
  - {at: BGHU, do: grant-line-clear, train: "58501", as: sm.bghu}
