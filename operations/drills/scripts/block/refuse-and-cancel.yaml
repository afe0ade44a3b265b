title: Line clear is refused, or cancelled from either end until the train leaves
rule: GR 8.01, 14.05
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: refuse-line-clear, train: "58501", reason: Shunting, refused: not-asked}
  - {at: BGHU, do: cancel-line-clear, train: "58501", reason: Not wanted, refused: nothing-to-cancel}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: refuse-line-clear, train: "58501", reason: Shunting in progress}
  - {at: CMDP, check: register, name: tsr, has: [refused, Shunting in progress]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: refuse-line-clear, train: "58501", reason: Too late, refused: not-asked}
  - {at: BGHU, do: cancel-line-clear, train: "58501", reason: Precedence changed}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: cancel-line-clear, train: "58501", reason: Engine failed}
  - {at: BGHU, check: register, name: tsr, has: [Precedence changed, Engine failed]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: cancel-line-clear, train: "58501", reason: Too late, refused: train-has-left}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, check: irregularities, is: none}
