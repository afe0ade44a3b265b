title: A sheet serves one interruption, and the division replaces it
rule: SR 6.02.06
stations: [CMDP]
steps:
  - {at: CMDP, do: issue-identification-sheets, as: officer, refused: sheets-held}
  - {at: CMDP, do: communication-failed, neighbour: BGHU, means: [block-instrument]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: CMDP, do: cancel-line-clear, train: "58501", reason: Not ready}
  - {at: CMDP, do: communication-restored, neighbour: BGHU}
  - {at: CMDP, do: communication-failed, neighbour: BGHU, means: [block-instrument]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: CMDP, do: cancel-line-clear, train: "58501", reason: Not ready}
  - {at: CMDP, do: communication-restored, neighbour: BGHU}
  - {at: CMDP, do: communication-failed, neighbour: BGHU, means: [block-instrument]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU, refused: no-identification-sheet}
  - {at: CMDP, do: issue-identification-sheets, refused: wrong-post}
  - {at: CMDP, do: issue-identification-sheets, as: officer}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
