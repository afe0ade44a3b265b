title: A bell code that is no danger is entered at both ends and bars nothing
rule: GR 14.05
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: send-bell, neighbour: CMDP, code: testing}
  - {at: BGHU, do: send-bell, neighbour: CMDP, code: 6-1, train: "58502"}
  - {at: CMDP, check: register, name: tsr, has: [Testing (16), "58502", Stop and examine]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
