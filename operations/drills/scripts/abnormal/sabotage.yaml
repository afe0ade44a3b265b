title: After sabotage only an engine goes in, on either line
rule: SR 6.07.02
stations: [GTLM]
steps:
  - {at: GTLM, do: report-occurrence, kind: sabotage, neighbour: GRBL, line: up, particulars: Explosion heard}
  - {at: GTLM, do: ask-line-clear, train: "58504", to: GRBL, refused: sabotage}
  - {at: GTLM, do: ask-line-clear, train: "58503", heard_from: GRBL, refused: sabotage}
  - {at: GTLM, do: ask-line-clear, train: LE1, to: GRBL, kind: light-engine}
  - {at: GTLM, do: cancel-line-clear, train: LE1, reason: Engineers went by road}
  - {at: GTLM, do: close-occurrence, occurrence: GTLM/1, certificate: AEN certifies both lines}
  - {at: GTLM, do: ask-line-clear, train: "58504", to: GRBL}
