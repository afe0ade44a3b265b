title: An outage is written up afterwards, with the numbers that were spoken
rule: GR 14.07
stations: [BGHU]
steps:
  - {wait: 3600}
  - {at: BGHU, do: ask-line-clear, train: "58501", heard_from: CMDP, happened_at: "2026-01-07 10:05"}
  - {at: BGHU, do: grant-line-clear, train: "58501", pn: 83, happened_at: "2026-01-07 10:06"}
  - {at: BGHU, do: train-left, train: "58501", heard_from: CMDP, happened_at: "2026-01-07 10:08"}
  - {at: BGHU, do: train-arrived, train: "58501", happened_at: "2026-01-07 10:24:01"}
  - {at: BGHU, check: register, name: tsr, has: ["10:05", "10:06", "83", "10:08", "10:25"]}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: close-section, train: "58501", happened_at: "2026-01-07 10:20"}
  - {at: BGHU, check: irregularities, is: impossible-order}
