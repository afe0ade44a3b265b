title: T/511 starts a train from a line with no starter, and T/512 from one with a common starter
rule: BGHU SWR 6.2.1.4 and 6.2.1.5
stations: [BGHU, CMDP, DMNJ]
steps:
  - {at: BGHU, do: issue-form, form: T/511, train: "58502", to: CMDP, refused: no-line-clear}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: issue-form, form: T/511, train: "58502", line: "1", refused: line-is-signalled}
  - {at: BGHU, do: issue-form, form: T/512, train: "58502", refused: no-common-starter}
  - {at: BGHU, do: issue-form, form: T/511, train: "58502", line: HA1}
  - {at: BGHU, check: form, name: T/511, has: [Chimidipalli, HA1, Private number]}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: BGHU, do: train-left, train: "58502"}
  - {wait: 900}
  - {at: CMDP, do: train-arrived, train: "58502"}
  - {at: CMDP, do: close-section, train: "58502"}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: issue-form, form: T/512, train: "58501"}
  - {at: CMDP, check: form, name: T/512, has: several lines}
  - {at: DMNJ, do: issue-form, form: T/511, train: BTAP1}
  - {at: DMNJ, check: form, name: T/511, has: private siding}
