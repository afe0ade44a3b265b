title: The station in rear gives the advance authority for a failed home signal
rule: GR 3.69
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: issue-form, form: T/369(1), train: "58501", refused: no-line-clear}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: issue-form, form: T/369(1), train: "58501", signal: S2, refused: wrong-signal}
  - {at: CMDP, do: issue-form, form: T/369(1), train: "58501", signal: s-1}
  - {at: CMDP, check: form, name: T/369(1), has: [Borra Guhalu, S1, 15 km/h]}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {at: BGHU, do: cancel-signal, signal: S1}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2"}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: collect-form, form: T/369(1), train: "58501"}
  - {at: BGHU, check: register, name: forms, has: [T/369(1), Chimidipalli, Collected]}
  - {at: CMDP, check: register, name: forms, has: Collected at Borra Guhalu}
