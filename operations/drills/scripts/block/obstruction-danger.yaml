title: Obstruction danger takes back line clear and closes the section
rule: GR 14.05
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: acknowledge-bell, neighbour: BGHU, refused: no-bell}
  - {at: BGHU, do: send-bell, neighbour: CMDP, code: "6", reason: Boulder on the line}
  - {at: CMDP, check: alarm, name: obstruction-danger, is: raised}
  - {at: CMDP, check: alarm, name: bell, is: raised}
  - {at: CMDP, do: acknowledge-bell, neighbour: BGHU}
  - {at: CMDP, check: alarm, name: bell, is: clear}
  - {at: CMDP, check: register, name: tsr, has: [cancelled, Boulder on the line]}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU, refused: obstruction}
  - {at: CMDP, do: obstruction-removed, neighbour: BGHU, refused: no-obstruction}
  - {at: BGHU, do: obstruction-removed, neighbour: CMDP}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
