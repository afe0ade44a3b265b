title: An engine comes from a neighbour on paper
rule: SR 6.02.04
stations: [BGHU]
steps:
  - {at: BGHU, do: communication-failed, neighbour: KVLS}
  - {at: BGHU, do: train-arrived, train: LE9, line: "2"}
  - {at: BGHU, do: issue-form, form: T/G 602, train: LE9, to: KVLS, refused: no-conditional-line-clear}
  - {at: BGHU, do: collect-form, form: T/B 602, train: LE9}
  - {at: BGHU, do: issue-form, form: T/F 602, train: LE9}
  - {at: BGHU, do: issue-form, form: T/G 602, train: LE9}
  - {at: BGHU, do: train-left, train: LE9}
  - {wait: 3600}
  - {at: BGHU, do: issue-form, form: T/B 602, train: LE1, to: KVLS, waiting: ["58501"], refused: train-expected}
  - {at: BGHU, do: train-arrived, train: "58502"}
  - {at: BGHU, do: collect-form, form: T/H 602, train: "58502"}
  - {at: BGHU, do: communication-restored, neighbour: KVLS}
  - {at: BGHU, do: propose-normal-working, neighbour: KVLS, heard_from: KVLS, pn: 18}
  - {at: BGHU, do: issue-form, form: T/I 602, train: LE9}
  - {at: BGHU, do: close-section, train: LE9, heard_from: KVLS, pn: 64}
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: BGHU, check: irregularities, is: none}
