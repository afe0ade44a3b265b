title: A train that nobody signalled is recorded when it arrives
rule: GR 6.06, 14.07
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: train-arrived, train: "99999", line: "3"}
  - {at: BGHU, check: register, name: tsr, has: "99999"}
  - {at: BGHU, check: irregularities, is: not-expected}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: train-arrived, train: "58501"}
  - {at: BGHU, check: irregularities, is: not-signalled}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: train-left, train: "58502"}
  - {at: BGHU, do: train-left, train: "58502"}
  - {at: BGHU, check: irregularities, is: already-left}
