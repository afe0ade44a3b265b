title: A train is offered one way at a time
rule: GR 8.01
stations: [BGHU]
steps:
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: KVLS, refused: train-worked-elsewhere}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
