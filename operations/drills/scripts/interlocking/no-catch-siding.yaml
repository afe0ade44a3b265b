title: While a Down train may approach, nothing is sent towards it on the main line
rule: BGHU SWR 6.2.1.6
stations: [BGHU, KVLS]
steps:
  - {at: KVLS, do: ask-line-clear, train: "58502", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58502", refused: gateman-not-advised}
  - {at: BGHU, do: advise-gateman, gate: KK-20, train: "58502", pn: 31}
  - {at: BGHU, check: register, name: gates, has: [KK-20, "58502"]}
  - {at: BGHU, do: set-route, signal: S13}
  - {at: BGHU, do: grant-line-clear, train: "58502", refused: special-restriction}
  - {at: BGHU, do: cancel-signal, signal: S13}
  - {at: BGHU, do: release-route, signal: S13, reason: Down train first}
  - {at: BGHU, do: release-route, signal: S13, reason: Down train first, refused: release-running}
  - {at: BGHU, do: grant-line-clear, train: "58502", refused: special-restriction}
  - {wait: 120}
  - {at: BGHU, do: release-route, signal: S13, reason: Down train first, refused: nothing-to-release}
  - {at: BGHU, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: set-route, signal: S11, refused: special-restriction}
  - {at: BGHU, do: set-route, signal: S13, refused: special-restriction}
  - {at: BGHU, do: set-route, signal: SH3, line: "2", refused: special-restriction}
  - {at: BGHU, do: set-route, signal: S1, line: "2", refused: special-restriction}
  - {at: BGHU, do: set-route, signal: S1, line: "2", overlap: isolated, refused: no-such-overlap}
  - {at: BGHU, do: set-route, signal: S1, line: HA1, refused: no-such-route}
  - {at: BGHU, do: set-route, signal: S1, line: "1", overlap: main, refused: special-restriction}
  - {at: BGHU, do: set-route, signal: S1, line: "1", overlap: isolated}
  - {at: BGHU, do: set-route, signal: S2, line: "3"}
  - {at: KVLS, do: train-left, train: "58502"}
  - {wait: 1200}
  - {at: BGHU, do: train-arrived, train: "58502"}
  - {at: BGHU, do: set-route, signal: S11}
