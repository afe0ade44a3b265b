title: A calling-on route is not released at once while a train may be on its failed track
rule: STLI SWR Appendix B 5(b)
stations: [STLI]
steps:
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: track-changed, track: 202T, occupied: true}
  - {at: STLI, do: set-route, signal: CO2, line: DN main}
  - {wait: 120}
  # The first track fails as the train starts, and the route is set again.
  - {at: STLI, do: track-changed, track: 203T, occupied: true}
  - {at: STLI, do: set-route, signal: CO2, line: DN main}
  - {at: STLI, do: track-changed, track: 202T, occupied: false}
  - {at: STLI, do: release-route, signal: CO2, reason: The signal has gone back}
  - {at: STLI, do: move-point, point: "101", position: reverse, refused: point-locked}
  - {wait: 120}
  - {at: STLI, do: release-route, signal: CO2, reason: The train has stopped}
  - {at: STLI, do: move-point, point: "101", position: reverse}
