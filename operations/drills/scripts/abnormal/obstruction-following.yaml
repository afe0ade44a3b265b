title: When a second train may follow the first
rule: SR 6.02.05
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: report-obstruction, neighbour: BGHU, km: 68/5, cause: Boulders}
  - {at: BGHU, do: concur-obstruction, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART1, orders: wait}
  - {at: BGHU, do: train-left, train: ART1}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART2, orders: return}
  - {at: BGHU, check: form, name: T/A 602, has: ART1}
  - {at: BGHU, do: train-left, train: ART2}
  - {at: CMDP, do: issue-form, form: T/A 602, train: ART9, orders: return}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART3, orders: return, refused: authority-not-collected}
  - {at: BGHU, do: collect-form, form: T/A 602, train: ART2}
  - {at: BGHU, check: register, name: tsr, has: custody of the official at the site}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART3, orders: return}
  - {at: BGHU, do: train-left, train: ART3}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART4, orders: return, refused: authority-not-collected}
  - {at: BGHU, do: report-obstruction, neighbour: CMDP, km: 70/2, cause: ART3 disabled, train: ART3}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART4, orders: return}
  - {at: BGHU, check: irregularities, is: none}
