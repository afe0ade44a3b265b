title: "Restored behind the engine: line clear waits until it is in"
rule: SR 6.02.04
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"]}
  - {at: BGHU, do: train-left, train: LE1}
  - {wait: 60}
  - {at: CMDP, do: communication-restored, neighbour: BGHU}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP}
  - {at: CMDP, do: accept-normal-working, neighbour: BGHU}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU, refused: trains-not-accounted-for}
  - {wait: 2400}
  - {at: CMDP, do: train-arrived, train: LE1}
  - {at: CMDP, do: collect-form, form: T/B 602, train: LE1}
  - {at: CMDP, do: issue-form, form: T/G 602, train: LE1, to: BGHU, refused: not-interrupted}
  - {at: CMDP, do: ask-line-clear, train: LE1, to: BGHU}
  - {at: BGHU, check: register, name: tsr, has: [LE1 arrived complete, Normal working resumed]}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
