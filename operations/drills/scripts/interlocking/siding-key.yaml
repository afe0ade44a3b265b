title: A siding key comes back only with its points normal
rule: GRBL SWR Appendix B 6.4
stations: [GRBL]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: release-siding-key, key: "26"}
  - {at: GRBL, do: set-route, signal: S5, refused: siding-key-out}
  - {at: GRBL, do: move-point, point: "26", position: reverse}
  - {at: GRBL, do: restore-siding-key, key: "26", refused: hand-point}
  - {at: GRBL, do: move-point, point: "26", position: normal}
  - {at: GRBL, do: restore-siding-key, key: "26"}
  - {at: GRBL, do: set-route, signal: S5}
  - {at: GRBL, do: release-siding-key, key: "26", refused: siding-key-locked}
  - {at: GRBL, do: release-sub-route, signal: S5, reason: No such button, refused: not-provided}
