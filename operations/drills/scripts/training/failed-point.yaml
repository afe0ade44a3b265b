title: A train is piloted in over a cranked point, which is then repaired
rule: BGHU SWR Appendix B 4.6, 19 and 22
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: report-failure, gear: "33", reason: No detection}
  - {at: BGHU, do: set-route, signal: S1, line: "3", refused: gear-failed}
  - {at: BGHU, do: take-crank-handle, handle: CH2, reason: The point has failed}
  - {at: BGHU, do: clamp-points, train: "58501", signal: S1, line: "3"}
  - {wait: 900}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", signal: S1, line: "3"}
  - {at: BGHU, do: train-arrived, train: "58501", line: "3"}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: return-crank-handle, handle: CH2}
  - {at: BGHU, do: disconnect, gear: "33", memo: 41, cosigned_by: esm.bghu}
  - {at: BGHU, do: reconnect, gear: "33", memo: 42, cosigned_by: esm.bghu}
  - {at: BGHU, do: gear-tested, gear: "33"}
  - {at: BGHU, check: key, name: CH2, is: in}
  - {at: BGHU, check: irregularities, is: none}
