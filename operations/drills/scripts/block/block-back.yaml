title: A section is blocked back only when it is clear, and then takes no train
rule: GR 8.13; BGHU SWR 8.4
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: block-back, neighbour: CMDP, reason: Shunting a long rake, refused: line-clear-asked}
  - {at: BGHU, do: refuse-line-clear, train: "58501", reason: Shunting first}
  - {at: CMDP, do: permit-block, neighbour: BGHU, refused: not-asked}
  - {at: BGHU, do: block-back, neighbour: CMDP, reason: Shunting a long rake}
  - {at: BGHU, do: permit-block, neighbour: CMDP, refused: not-asked}
  - {at: CMDP, do: permit-block, neighbour: BGHU}
  - {at: CMDP, check: instrument, name: BGHU, is: train-on-line}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU, refused: line-blocked}
  - {at: CMDP, do: remove-block, neighbour: BGHU, refused: no-block}
  - {at: BGHU, do: remove-block, neighbour: CMDP}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: CMDP, check: register, name: tsr, has: [Block back asked, permitted, ended]}
  - {at: CMDP, check: register, name: private-numbers, has: Block back}
