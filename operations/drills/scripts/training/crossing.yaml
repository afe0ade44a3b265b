title: Two trains cross, from line clear to the closing of both sections
rule: BGHU SWR 6.4
stations: [BGHU, CMDP, KVLS]
steps:
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: KVLS, do: ask-line-clear, train: "58502", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58502"}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: KVLS, do: train-left, train: "58502"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, do: set-route, signal: S1, line: "3", overlap: main, refused: true}
  - {at: BGHU, do: set-route, signal: S1, line: "3", overlap: isolated}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "3"}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: train-arrived, train: "58502", line: "1"}
  - {at: BGHU, do: close-section, train: "58502"}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: KVLS, do: grant-line-clear, train: "58501"}
  - {at: BGHU, check: irregularities, is: none}
