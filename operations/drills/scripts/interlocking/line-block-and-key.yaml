title: A blocked line takes no signal, and a locked panel still puts one back
rule: BGHU SWR Appendix B 4.2 and 5.4
stations: [BGHU]
steps:
  - {at: BGHU, do: unblock-line, line: "1", refused: line-not-blocked}
  - {at: BGHU, do: block-line, line: "1", reason: Tower wagon stabled}
  - {at: BGHU, do: block-line, line: "1", reason: Tower wagon stabled, refused: line-blocked}
  - {at: BGHU, check: register, name: tsr, has: Tower wagon stabled}
  - {at: BGHU, check: register, name: diary, has: Tower wagon stabled}
  - {at: BGHU, do: set-route, signal: S2, line: "1", refused: line-blocked}
  - {at: BGHU, do: set-route, signal: SH4, line: "1", refused: line-blocked}
  - {at: BGHU, do: unblock-line, line: "1"}
  - {at: BGHU, do: set-route, signal: S2, line: "1"}
  - {at: BGHU, do: unlock-panel, refused: panel-unlocked}
  - {at: BGHU, do: lock-panel}
  - {at: BGHU, do: set-route, signal: S12, refused: panel-locked}
  - {at: BGHU, do: move-point, point: "33", position: reverse, refused: panel-locked}
  - {at: BGHU, do: cancel-signal, signal: S2}
  - {at: BGHU, check: signal, name: S2, is: red}
  - {at: BGHU, do: release-route, signal: S2, reason: Not needed, refused: panel-locked}
  - {at: BGHU, do: unlock-panel}
  - {at: BGHU, do: set-route, signal: S2, line: "1"}
  - {at: BGHU, do: block-line, line: "1", reason: Rail fracture}
  - {at: BGHU, check: signal, name: S2, is: red}
