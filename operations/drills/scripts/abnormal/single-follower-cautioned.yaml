title: The second train of a series may be given its speeds on a caution order too
rule: SR 6.02.04(18)
stations: [BGHU]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502", "08552"]}
  - {at: BGHU, do: train-left, train: LE1}
  - {wait: 4000}
  - {at: BGHU, do: train-arrived, train: LE1, line: "2"}
  - {at: BGHU, do: collect-form, form: T/F 602, train: LE1}
  - {at: BGHU, do: issue-form, form: T/409, train: "58502", to: CMDP, refused: no-restrictions}
  - {at: BGHU, do: issue-form, form: T/H 602, train: "58502", to: CMDP}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 1800}
  - {at: BGHU, do: issue-form, form: T/409, train: "08552", to: CMDP}
  - {at: BGHU, check: form, name: T/409, has: [25 km/h, 10 km/h]}
