title: Line clear by telephone, with identification numbers and a ticket
rule: SR 6.02.06
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: issue-form, form: T/D 1425, train: "58502", to: CMDP, refused: instrument-working}
  - {at: BGHU, do: communication-failed, neighbour: CMDP, means: [block-instrument]}
  - {at: CMDP, check: alarm, name: partial-failure, is: raised}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: CMDP, refused: not-interrupted}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, do: issue-form, form: T/D 1425, train: "58502", refused: no-line-clear}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: set-route, signal: S22, refused: block-suspended}
  - {at: BGHU, do: issue-form, form: T/C 1425, train: "58502", refused: wrong-direction}
  - {at: BGHU, do: issue-form, form: T/D 1425, train: "58502"}
  - {at: BGHU, check: form, name: T/D 1425, has: [block telephone, Identification number, Private number]}
  - {at: BGHU, check: form, name: T/A 1425, has: ["58502", Identification number]}
  - {at: CMDP, check: form, name: T/B 1425, has: ["58502", Identification number]}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 900}
  - {at: CMDP, do: train-arrived, train: "58502"}
  - {at: CMDP, do: close-section, train: "58502"}
  - {at: CMDP, check: register, name: tsr, has: ["58502", identification numbers, T/D 1425]}
  - {at: CMDP, check: register, name: identification-numbers, lacks: Returned}
  - {at: BGHU, do: communication-restored, neighbour: CMDP}
  - {at: CMDP, do: communication-restored, neighbour: BGHU}
  - {at: CMDP, check: register, name: identification-numbers, has: [Opened, Enquiry, Reply, Returned]}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58504"}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
