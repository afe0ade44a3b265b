title: Each occurrence has its effect on the section
rule: GR 6.01, GR 6.05, GR 6.06, GR 6.08, GR 6.10, GR 6.11
stations: [BGHU]
steps:
  - {at: BGHU, do: report-occurrence, kind: fire, particulars: Fire in the lamp room}
  - {at: BGHU, check: alarm, name: occurrence, is: raised}
  - {at: BGHU, do: note-occurrence, occurrence: BGHU/1, duty: fire-station}
  - {at: BGHU, do: note-occurrence, occurrence: BGHU/1, duty: security}
  - {at: BGHU, do: note-occurrence, occurrence: BGHU/1, duty: traction}
  - {at: BGHU, check: alarm, name: occurrence, is: clear}
  - {at: BGHU, do: ask-line-clear, train: G1, heard_from: CMDP, kind: goods}
  - {at: BGHU, do: grant-line-clear, train: G1}
  - {at: BGHU, do: train-left, train: G1, heard_from: CMDP}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: G1}
  - {at: BGHU, do: report-occurrence, kind: parting, train: G1, particulars: The loco pilot reports a parting}
  - {at: BGHU, do: close-section, train: G1, refused: train-in-section}
  - {at: BGHU, do: train-arrived, train: G1, complete: true}
  - {at: BGHU, do: close-section, train: G1}
  - {at: BGHU, do: report-occurrence, kind: runaway, neighbour: CMDP, particulars: Two wagons rolled out}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP, refused: obstruction}
  - {at: BGHU, do: obstruction-removed, neighbour: CMDP}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: BGHU, do: report-occurrence, kind: train-without-authority, neighbour: KVLS, km: 80/1, particulars: The loco pilot has stopped}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS, refused: obstruction}
  - {at: BGHU, check: alarm, name: obstruction, is: raised}
