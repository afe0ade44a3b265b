title: An obstruction is worked with a neighbour on paper
rule: SR 6.02.05
stations: [BGHU]
steps:
  - {at: BGHU, do: report-obstruction, neighbour: CMDP, km: 68/5, cause: Boulders}
  - {at: BGHU, do: concur-obstruction, neighbour: CMDP, heard_from: CMDP, refused: private-number-missing}
  - {at: BGHU, do: concur-obstruction, neighbour: CMDP, heard_from: CMDP, pn: 47}
  - {at: BGHU, do: issue-form, form: T/A 602, train: ART1, to: CMDP, orders: return}
  - {at: BGHU, do: train-left, train: ART1}
  - {wait: 3600}
  - {at: BGHU, do: train-arrived, train: ART1}
  - {at: BGHU, do: close-section, train: ART1}
  - {at: BGHU, do: collect-form, form: T/A 602, train: ART1}
  - {at: BGHU, do: train-left, train: ART9, heard_from: CMDP}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP, certificate: JE (P.Way)}
  - {at: BGHU, do: accept-normal-working, neighbour: CMDP, heard_from: CMDP, pn: 58, not_arrived: [ART9], refused: train-in-section}
  - {wait: 3600}
  - {at: BGHU, do: train-arrived, train: ART9}
  - {at: BGHU, do: collect-form, form: T/A 602, train: ART9}
  - {at: BGHU, do: accept-normal-working, neighbour: CMDP, heard_from: CMDP, pn: 58}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, check: irregularities, is: none}
