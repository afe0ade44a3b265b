title: A train that leaves without authority takes back the line clear of another
rule: GR 6.06
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: train-left, train: "58502", to: CMDP}
  - {at: BGHU, check: irregularities, is: no-authority}
  - {at: CMDP, check: register, name: tsr, has: ["58501", cancelled, "58502"]}
  - {at: CMDP, check: irregularities, is: none}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: CMDP, check: irregularities, is: no-authority}
