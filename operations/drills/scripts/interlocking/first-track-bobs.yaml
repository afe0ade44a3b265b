title: A track that bobs ahead of a waiting shunt does not release its route
rule: DMNJ SWR Appendix B 9.2
stations: [DMNJ]
steps:
  - {at: DMNJ, do: track-changed, track: L4T, occupied: true}
  - {at: DMNJ, do: set-route, signal: SH33, line: Neck}
  - {at: DMNJ, do: track-changed, track: 62T, occupied: true}
  - {at: DMNJ, do: track-changed, track: 62T, occupied: false}
  - {at: DMNJ, check: signal, name: SH33, is: at-on}
  - {at: DMNJ, do: move-point, point: "66", position: normal, refused: point-locked}
  - {at: DMNJ, do: set-route, signal: SH33, line: Neck}
  - {at: DMNJ, do: track-changed, track: 62T, occupied: true}
  - {at: DMNJ, do: track-changed, track: L4T, occupied: false}
  - {at: DMNJ, do: track-changed, track: 62T, occupied: false}
  - {at: DMNJ, do: move-point, point: "66", position: normal}
