title: With no communication, relief goes without concurrence
rule: SR 6.02.05
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP}
  - {at: BGHU, do: report-obstruction, neighbour: CMDP, km: 68/5, cause: Boulders}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, waiting: ["58502"], refused: obstruction}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART1, to: CMDP, orders: return}
  - {at: BGHU, do: train-left, train: ART1}
  - {wait: 3600}
  - {at: BGHU, do: train-arrived, train: ART1}
  - {at: BGHU, do: collect-form, form: T/A 602, train: ART1}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP, certificate: JE (P.Way), refused: no-communication}
  - {at: BGHU, do: communication-restored, neighbour: CMDP}
  - {at: CMDP, check: alarm, name: obstruction, is: raised}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP, certificate: JE (P.Way)}
  - {at: CMDP, do: accept-normal-working, neighbour: BGHU}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, check: irregularities, is: none}
