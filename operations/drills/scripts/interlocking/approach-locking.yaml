title: A route is released at once unless a train is on its approach
rule: STLI SWR Appendix B 5(b)
stations: [STLI]
steps:
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: set-route, signal: S2, line: DN loop}
  - {at: STLI, do: cancel-signal, signal: S2}
  - {at: STLI, do: release-route, signal: S2, reason: Change of line}
  - {at: STLI, check: counter, name: route-release, is: 1}
  - {at: STLI, do: set-route, signal: S2, line: DN main}
  - {at: STLI, do: track-changed, track: 202T, occupied: true}
  - {at: STLI, do: cancel-signal, signal: S2}
  - {at: STLI, do: release-route, signal: S2, reason: Precedence}
  - {wait: 119}
  - {at: STLI, do: release-route, signal: S2, reason: Precedence, refused: release-running}
  - {wait: 1}
  - {at: STLI, do: move-point, point: "104", position: reverse, refused: point-locked}
  - {at: STLI, do: release-route, signal: S2, reason: Precedence}
  - {at: STLI, do: move-point, point: "104", position: reverse}
  - {at: STLI, check: counter, name: route-release, is: 2}
  # The advanced starter has no approach locking.
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, do: cancel-signal, signal: S16}
  - {at: STLI, do: release-route, signal: S16, reason: Not needed, refused: nothing-to-release}
