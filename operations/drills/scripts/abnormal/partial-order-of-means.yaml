title: The next means in order is used, and a train needs its paper
rule: SR 6.02.06
stations: [CMDP]
steps:
  - {at: CMDP, do: communication-failed, neighbour: BGHU, means: [block instrument, block phone, station telephone, BSNL phone]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: CMDP, do: grant-line-clear, train: "58501", heard_from: BGHU, pn: 41, identification: O0, refused: wrong-identification}
  - {at: CMDP, do: grant-line-clear, train: "58501", heard_from: BGHU, pn: 41}
  - {at: CMDP, check: register, name: tsr, has: Line clear by control telephone}
  - {at: CMDP, check: irregularities, is: none}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: CMDP, check: irregularities, is: no-written-authority}
  - {at: CMDP, do: communication-failed, neighbour: BGHU, means: [control phone]}
  - {at: CMDP, check: register, name: tsr, has: Line clear by VHF set}
  - {at: CMDP, check: alarm, name: total-interruption, is: clear}
  - {at: CMDP, do: communication-failed, neighbour: BGHU, means: [VHF]}
  - {at: CMDP, check: alarm, name: total-interruption, is: raised}
