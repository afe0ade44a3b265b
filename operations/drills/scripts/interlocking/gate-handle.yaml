title: No signal reads over a gate while its emergency crank handle is out
rule: STLI SWR Appendix A
stations: [STLI]
steps:
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: set-route, signal: S2, line: DN main}
  - {at: STLI, do: gate-handle-taken, gate: "415", reason: Barrier motor has no supply, pn: 58}
  - {at: STLI, check: signal, name: S2, is: red}
  - {at: STLI, check: alarm, name: gate-handle-out, is: raised}
  - {at: STLI, do: set-route, signal: S2, line: DN main, refused: gate-handle-out}
  - {at: STLI, do: set-route, signal: S22}
  - {at: STLI, do: gate-box-resealed, gate: "415", cosigned_by: esm.stli, refused: gate-handle-out}
  - {at: STLI, do: gate-handle-returned, gate: "415"}
  - {at: STLI, check: signal, name: S2, is: red}
  - {at: STLI, do: set-route, signal: S2, line: DN main}
  - {at: STLI, do: gate-box-resealed, gate: "415", refused: true}
  - {at: STLI, do: gate-box-resealed, gate: "415", cosigned_by: esm.stli}
  - {at: STLI, check: signal, name: DN gate, is: green}
  - {at: STLI, do: report-failure, gear: "412", reason: Boom broken}
  - {at: STLI, check: signal, name: DN gate, is: red}
  - {at: STLI, do: reconnect, gear: "412", memo: "17", cosigned_by: esm.stli}
  - {at: STLI, do: gear-tested, gear: "412"}
  - {at: STLI, do: report-gate-failure, gate: "415", failure: telephone}
  - at: STLI
    check: register
    name: gate-failures
    has: [no supply, "58", put back, resealed, Boom broken, back in use, does not answer]
  - {at: STLI, check: irregularities, is: none}
  - {at: STLI, do: gate-handle-returned, gate: "412"}
  - {at: STLI, check: irregularities, is: some}
