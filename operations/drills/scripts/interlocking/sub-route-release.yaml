title: A track that fails behind a train is released by section
rule: STLI SWR Appendix B 5(b) and 5(c)
stations: [STLI, SLV]
steps:
  - {at: STLI, do: gate-closed, gate: "412"}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: SLV, do: ask-line-clear, train: "12615", to: STLI}
  - {at: STLI, do: grant-line-clear, train: "12615"}
  - {at: STLI, do: set-route, signal: S2, line: DN main}
  - {at: STLI, do: release-overlap, signal: S2, reason: Too soon, refused: signal-off}
  - {at: SLV, do: train-left, train: "12615"}
  - {wait: 300}
  - {at: SLV, do: train-passed-ibs, train: "12615"}
  - {wait: 300}
  - {at: STLI, do: track-changed, track: 203T, occupied: true}
  - {at: STLI, do: track-changed, track: 206T, occupied: true}
  - {at: STLI, do: track-changed, track: 203T, occupied: false}
  - {at: STLI, do: train-arrived, train: "12615"}
  - {wait: 300}
  - {at: STLI, do: move-point, point: "101", position: reverse}
  - {at: STLI, do: move-point, point: "111", position: reverse, refused: point-locked}
  - {at: STLI, do: release-overlap, signal: S2, reason: 206T has failed}
  - {wait: 120}
  - {at: STLI, do: move-point, point: "111", position: reverse}
  - {at: STLI, check: counter, name: overlap-release, is: 1}
  - {at: STLI, do: release-route, signal: S2, reason: 206T has failed, refused: route-occupied}
  - {at: STLI, do: release-sub-route, signal: S2, reason: 206T has failed}
  - {wait: 119}
  - {at: STLI, do: release-sub-route, signal: S2, reason: 206T has failed, refused: release-running}
  - {wait: 1}
  - {at: STLI, do: move-point, point: "104", position: reverse, emergency: true, reason: 206T has failed, refused: point-locked}
  - {at: STLI, do: release-sub-route, signal: S2, reason: 206T has failed}
  - {at: STLI, do: move-point, point: "104", position: reverse, emergency: true, reason: 206T has failed}
  - {at: STLI, check: counter, name: sub-route-release, is: 1}
