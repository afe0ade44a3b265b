title: A movement on paper keeps clear of other movements
rule: GR 3.69
stations: [BGHU]
steps:
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", signal: UP distant, to: KVLS, refused: not-a-stop-signal}
  - {at: BGHU, do: train-at-signal, train: "58501", signal: S1}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", line: "1", refused: conflicting-route}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", line: HA1, refused: line-not-signalled}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58501", line: "3"}
  - {at: BGHU, check: alarm, name: form-outstanding, is: raised}
  - {at: BGHU, do: issue-form, form: T/806, train: LE1, line: "3", refused: authority-outstanding}
  - {at: BGHU, do: issue-form, form: T/369(3b), train: "58502", signal: S1, refused: authority-outstanding}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: deliver-form, form: T/509, train: "58501"}
  - {at: BGHU, check: irregularities, is: form-not-issued}
