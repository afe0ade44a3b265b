title: A ground frame holds the signals over it until its slot is back
rule: STLI SWR 8.7
stations: [STLI]
steps:
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: move-point, point: 2GF(12), position: reverse, refused: siding-key-in}
  - {at: STLI, do: set-route, signal: SH29, line: BS2, refused: hand-point}
  - {at: STLI, do: restore-siding-key, key: 2GF(12), refused: siding-key-in}
  - {at: STLI, do: release-siding-key, key: 2GF(12), reason: Ballast wagons}
  - {at: STLI, do: release-siding-key, key: 2GF(12), refused: siding-key-out}
  - {at: STLI, do: set-route, signal: S2, line: DN loop, refused: siding-key-out}
  - {at: STLI, do: move-point, point: 2GF(12), position: reverse}
  - {at: STLI, do: restore-siding-key, key: 2GF(12)}
  - {at: STLI, do: set-route, signal: S2, line: DN loop, refused: hand-point}
  - {at: STLI, do: set-route, signal: SH17, refused: not-released}
  - {at: STLI, do: set-route, signal: SH5}
  - {at: STLI, do: set-route, signal: SH17}
  - {at: STLI, do: release-siding-key, key: 2GF(12), refused: siding-key-locked}
  - {at: STLI, do: cancel-signal, signal: SH5}
  - {at: STLI, check: signal, name: SH17, is: at-on}
