title: A relief engine fetches a disabled train
rule: SR 6.02.05
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 600}
  - {at: BGHU, do: issue-form, form: T/A 602, train: LE1, to: CMDP, orders: return, refused: no-obstruction}
  - {at: BGHU, do: report-obstruction, neighbour: CMDP, km: 68/5, cause: Engine of 58502 failed}
  - {at: BGHU, do: issue-form, form: T/A 602, train: LE1, to: CMDP, orders: return, refused: no-concurrence}
  - {at: BGHU, do: concur-obstruction, neighbour: CMDP, refused: not-reported}
  - {at: CMDP, do: concur-obstruction, neighbour: BGHU}
  - {at: BGHU, check: register, name: cautions, has: [68/5, Concurrence]}
  - {at: BGHU, do: issue-form, form: T/A 602, train: LE1, to: CMDP, orders: return}
  - {at: BGHU, check: form, name: T/A 602, has: [return, 68/5, 15 km/h, 10 km/h]}
  - {at: BGHU, do: set-route, signal: S22, refused: obstruction}
  - {at: BGHU, do: train-left, train: LE1}
  - {at: CMDP, check: register, name: tsr, has: LE1 left here for km 68/5 with orders to return}
  - {at: BGHU, do: issue-form, form: T/A 602, train: LE2, to: CMDP, orders: return, refused: authority-not-collected}
  - {at: CMDP, do: issue-form, form: T/A 602, train: LE3, to: BGHU, orders: proceed, refused: train-in-section}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP, certificate: Too soon, refused: train-in-section}
  - {wait: 3600}
  - {at: BGHU, do: train-arrived, train: LE1}
  - {at: CMDP, check: register, name: tsr, has: LE1 returned from the site}
  - {at: BGHU, do: issue-form, form: T/A 602, train: LE2, to: CMDP, orders: return, refused: authority-not-collected}
  - {at: BGHU, do: collect-form, form: T/A 602, train: LE1}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP, refused: no-certificate}
  - {at: BGHU, do: propose-normal-working, neighbour: CMDP, certificate: Train manager's endorsement on T/A 602}
  - {at: CMDP, do: accept-normal-working, neighbour: BGHU, refused: train-in-section}
  - {at: BGHU, do: train-arrived, train: "58502"}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP, refused: obstruction}
  - {at: CMDP, do: accept-normal-working, neighbour: BGHU}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
