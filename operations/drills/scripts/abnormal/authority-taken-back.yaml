title: A ticket is taken back before its line clear is cancelled, or when the line is obstructed
rule: SR 6.02.06
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: communication-failed, neighbour: CMDP, means: [block-instrument]}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: issue-form, form: T/D 1425, train: "58502"}
  - {at: CMDP, do: cancel-line-clear, train: "58502", reason: Change of plan, refused: authority-outstanding}
  - {at: BGHU, do: collect-form, form: T/D 1425, train: "58502"}
  - {at: CMDP, do: cancel-line-clear, train: "58502", reason: Change of plan}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: issue-form, form: T/D 1425, train: "58502"}
  - {at: BGHU, check: alarm, name: form-to-take-back, is: clear}
  - {at: CMDP, do: report-obstruction, neighbour: BGHU, km: 68/5, cause: Boulders}
  - {at: BGHU, check: alarm, name: form-to-take-back, is: raised}
  - {at: BGHU, do: collect-form, form: T/D 1425, train: "58502"}
  - {at: BGHU, check: alarm, name: form-to-take-back, is: clear}
