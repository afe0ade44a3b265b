title: A passenger train is overdue after 10 minutes, and the adjacent line is cautioned
rule: GR 6.04
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-334}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GTLM, do: grant-line-clear, train: "58503"}
  - {at: GRBL, do: train-left, train: "58503", running_minutes: 6}
  - {wait: 959}
  - {at: GTLM, check: alarm, name: train-overdue, is: clear}
  - {wait: 1}
  - {at: GTLM, check: alarm, name: train-overdue, is: raised}
  - {at: GRBL, check: alarm, name: train-overdue, is: raised}
  - {at: GTLM, do: ask-line-clear, train: "58504", to: GRBL}
  - {at: GRBL, do: grant-line-clear, train: "58504"}
  - {at: GTLM, do: issue-form, form: T/A 409, train: "58504", to: GRBL, refused: true}
  - {at: GTLM, do: issue-form, form: T/409, train: "58504", to: GRBL}
  - {at: GTLM, check: form, name: T/409, has: 58503 is overdue}
  - {at: GTLM, do: train-arrived, train: "58503"}
  - {at: GRBL, check: alarm, name: train-overdue, is: clear}
