title: A tower wagon runs on T/369(3b), and the section on both sides of the IBS is one
rule: STLI SWR 6.9
stations: [STLI, GWL]
steps:
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: ask-line-clear, train: TW1, to: GWL, kind: tower-wagon}
  - {at: GWL, do: grant-line-clear, train: TW1}
  - {at: STLI, do: set-route, signal: S16, refused: paper-only}
  - {at: STLI, do: issue-form, form: T/369(3b), train: TW1}
  - {at: STLI, check: form, name: T/369(3b), has: [S16, Private number, S18]}
  - {at: STLI, do: train-left, train: TW1}
  - {at: STLI, do: set-route, signal: S16, refused: true}
  - {at: STLI, check: irregularities, is: none}
