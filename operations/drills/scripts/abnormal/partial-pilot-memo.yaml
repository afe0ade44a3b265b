title: Where the station's rules say so, the authority is T/369(3b)
rule: SR 6.02.06, DMNJ SWR 6.8
stations: [DMNJ, DMRT]
steps:
  - {at: DMNJ, do: communication-failed, neighbour: DMRT, means: [block-instrument]}
  - {at: DMNJ, do: ask-line-clear, train: "58501", to: DMRT}
  - {at: DMRT, do: grant-line-clear, train: "58501"}
  - {at: DMNJ, do: issue-form, form: T/C 1425, train: "58501", refused: wrong-form}
  - {at: DMNJ, do: issue-form, form: T/369(3b), train: "58501", signal: S47}
  - {at: DMNJ, check: form, name: T/369(3b), has: identification number}
  - {at: DMNJ, do: train-left, train: "58501"}
  - {at: DMNJ, check: irregularities, is: none}
