title: A train is piloted past a failed home signal on T/369(3b)
rule: BGHU SWR Appendix B 13
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {wait: 900}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", signal: S1, refused: signal-is-off}
  - {at: BGHU, do: cancel-signal, signal: S1}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", signal: S2, refused: wrong-signal}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", signal: S1, confirmed: [points], refused: not-confirmed}
  - {at: BGHU, do: block-line, line: "3", reason: Stabled load}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", line: "3", refused: line-not-clear}
  - {at: BGHU, do: issue-form, form: T-369 3b, train: "58501"}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", refused: already-issued}
  - {at: BGHU, check: form, name: T/369(3b), has: [S1, 15 km/h, Undertaken by the signature, clamped and padlocked]}
  - {at: BGHU, do: deliver-form, form: T/369(3b), train: "58501", acknowledged_by: Loco pilot}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2"}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, check: register, name: forms, has: [T/369(3b), Used, Loco pilot]}
  - {at: BGHU, do: cancel-form, form: T/369(3b), train: "58501", reason: Too late, refused: form-not-outstanding}
