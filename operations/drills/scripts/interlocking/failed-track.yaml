title: A failed track puts the signal back for good, and the train is called on
rule: BGHU SWR 6.3 and Appendix B 12
stations: [BGHU]
steps:
  - {at: BGHU, do: set-route, signal: S2, line: "2"}
  - {at: BGHU, check: signal, name: DN distant, is: double-yellow}
  - {at: BGHU, do: track-changed, track: L2T2, occupied: true}
  - {at: BGHU, check: signal, name: S2, is: red}
  - {at: BGHU, check: signal, name: DN distant, is: yellow}
  - {at: BGHU, do: track-changed, track: L2T2, occupied: false}
  - {at: BGHU, check: signal, name: S2, is: red}
  - {at: BGHU, do: set-route, signal: S2, line: "2"}
  - {at: BGHU, do: set-route, signal: S2, line: "2", refused: already-off}
  - {at: BGHU, do: track-changed, track: 22AT, occupied: true}
  - {at: BGHU, check: signal, name: S2, is: red}
  - {at: BGHU, do: set-route, signal: S2, line: "2", refused: track-occupied}
  - {at: BGHU, do: train-at-signal, train: "58502", signal: S2}
  - {at: BGHU, do: set-route, signal: C2, line: "3", refused: conflicting-route}
  - {at: BGHU, do: set-route, signal: C2, line: "2"}
  - {wait: 60}
  - {at: BGHU, check: signal, name: C2, is: taken-off}
