title: A shunt signal reads on to an occupied line, but not over occupied points
rule: BGHU SWR Appendix B 15
stations: [BGHU]
steps:
  - {at: BGHU, do: track-changed, track: L3T2, occupied: true}
  - {at: BGHU, do: track-changed, track: 14T, occupied: true}
  - {at: BGHU, do: set-route, signal: SH3, line: "3", refused: track-occupied}
  - {at: BGHU, do: track-changed, track: 14T, occupied: false}
  - {at: BGHU, do: set-route, signal: SH3, line: "3"}
  - {at: BGHU, check: signal, name: SH3, is: taken-off}
  - {at: BGHU, do: set-route, signal: SH4, line: "3", refused: conflicting-route}
  - {at: BGHU, do: move-point, point: "35", position: reverse, refused: point-locked}
  - {at: BGHU, do: shunt-completed, signal: SH3}
  - {at: BGHU, check: signal, name: SH3, is: at-on}
  - {at: BGHU, do: move-point, point: "35", position: reverse}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: shunt-completed, signal: SH3}
  - {at: BGHU, check: register, name: irregularities, has: which was not off}
