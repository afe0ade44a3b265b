title: A sheet of private numbers is given up, and never opened again
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: replace-pn-sheet, reason: Restored from a backup, sheet: 7}
  - {at: BGHU, do: replace-pn-sheet, reason: Going back, sheet: 7, refused: sheet-used}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, check: register, name: private-numbers, has: ["| 7 | 1 |", "58501"]}
  - {at: BGHU, check: register, name: diary, has: Restored from a backup}
