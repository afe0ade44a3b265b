title: A train that passes a defective signal with no authority entered is pointed out
rule: BGHU SWR Appendix B 13 and 14
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: report-failure, gear: S22, reason: It will not clear}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58502", signal: S22}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 900}
  - {at: CMDP, do: train-arrived, train: "58502"}
  - {at: CMDP, do: close-section, train: "58502"}
  - {at: BGHU, check: register, name: tsr, lacks: No written authority}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58504"}
  - {at: BGHU, do: train-left, train: "58504"}
  - {at: BGHU, check: register, name: tsr, has: [58504 passed S22, No written authority]}
  - {wait: 900}
  - {at: CMDP, do: train-arrived, train: "58504"}
  - {at: CMDP, do: close-section, train: "58504"}
  - {at: BGHU, do: take-crank-handle, handle: CH2, reason: Point 35 will not set}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2"}
  - {at: BGHU, check: register, name: diary, has: 58501 passed S1}
