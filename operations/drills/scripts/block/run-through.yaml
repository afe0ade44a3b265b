title: A train runs through on line clear from both sides
rule: BGHU SWR 6.7
stations: [BGHU, CMDP, KVLS]
steps:
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: KVLS, do: grant-line-clear, train: "58501"}
  - {wait: 800}
  - {at: BGHU, do: train-ran-through, train: "58501", line: "2"}
  - {at: KVLS, check: instrument, name: BGHU, is: train-on-line}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, check: register, name: tsr, has: Ran through}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
