title: An authority to start is taken back when its line clear is lost
rule: GR 3.70
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58502", signal: S10}
  - {at: BGHU, check: alarm, name: form-to-take-back, is: clear}
  - {at: CMDP, do: train-left, train: LE1}
  - {at: BGHU, check: alarm, name: form-to-take-back, is: raised}
  - {at: BGHU, do: collect-form, form: T/369(3b), train: "58502"}
  - {at: BGHU, check: alarm, name: form-to-take-back, is: clear}
