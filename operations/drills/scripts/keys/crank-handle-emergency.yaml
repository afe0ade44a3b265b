title: An emergency release is counted, bars signals from the start, and can be called off
rule: DMNJ SWR Appendix B 4.2.3
stations: [DMNJ]
steps:
  - {at: DMNJ, do: set-route, signal: S20}
  - {at: DMNJ, do: clamp-points, train: "18447", signal: S1, line: "2", refused: conflicting-route}
  - {at: DMNJ, do: cancel-signal, signal: S20}
  - {at: DMNJ, do: take-crank-handle, handle: CH3, reason: Stuck, refused: crank-handle-locked}
  - {at: DMNJ, do: take-crank-handle, handle: CH3, reason: Stuck, emergency: true}
  - {at: DMNJ, check: counter, name: crank-handle, is: 1}
  - {at: DMNJ, do: set-route, signal: S20, refused: crank-handle-out}
  - {wait: 60}
  - {at: DMNJ, do: return-crank-handle, handle: CH3}
  - {wait: 120}
  - {at: DMNJ, check: key, name: CH3, is: in}
  - {at: DMNJ, do: set-route, signal: S20}
  - {at: DMNJ, check: irregularities, is: none}
  - {at: DMNJ, do: crank-point, point: "59", position: reverse}
  - {at: DMNJ, check: signal, name: S20, is: at-on}
  - {at: DMNJ, check: irregularities, is: crank-handle-not-out}
