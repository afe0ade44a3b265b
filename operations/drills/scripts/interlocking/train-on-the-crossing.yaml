title: A gate is not opened under a train
rule: STLI SWR Appendix A
stations: [STLI]
steps:
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: track-changed, track: 254T, occupied: true}
  - {at: STLI, do: open-gate, gate: "415", refused: gate-track-occupied}
  - {at: STLI, do: track-changed, track: 254T, occupied: false}
  - {at: STLI, do: open-gate, gate: "415"}
