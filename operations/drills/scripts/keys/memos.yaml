title: Disconnected gear bars what depends on it until the station master has tested it
rule: BGHU SWR Appendix B 19 and 21
stations: [BGHU]
steps:
  - {at: BGHU, do: set-route, signal: S2, line: "2"}
  - {at: BGHU, do: disconnect, gear: "32", memo: 7, cosigned_by: esm.bghu, refused: gear-in-use}
  - {at: BGHU, do: disconnect, gear: s-2, memo: 7, cosigned_by: esm.bghu, refused: gear-in-use}
  - {at: BGHU, do: cancel-signal, signal: S2}
  - {at: BGHU, do: release-route, signal: S2, reason: Work on the points}
  - {wait: 120}
  - {at: BGHU, do: disconnect, gear: "32", memo: 7, refused: cosigner-missing}
  - {at: BGHU, do: disconnect, gear: "32", memo: 7, cosigned_by: sm2.bghu, refused: wrong-cosigner}
  - {at: BGHU, do: disconnect, gear: 32A, memo: 7, cosigned_by: esm.bghu}
  - {at: BGHU, do: disconnect, gear: "32", memo: 8, cosigned_by: esm.bghu, refused: already-disconnected}
  - {at: BGHU, do: set-route, signal: S2, line: "2", refused: gear-disconnected}
  - {at: BGHU, do: move-point, point: "32", position: reverse, emergency: true, reason: Try, refused: gear-disconnected}
  - {at: BGHU, do: gear-tested, gear: "32", refused: not-reconnected}
  - {at: BGHU, do: reconnect, gear: "32", memo: R/8, cosigned_by: esm.bghu}
  - {at: BGHU, do: set-route, signal: S2, line: "2", refused: gear-untested}
  - {at: BGHU, do: move-point, point: "32", position: reverse}
  - {at: BGHU, do: gear-tested, gear: "32", working: false}
  - {at: BGHU, do: set-route, signal: S2, line: "2", refused: gear-failed}
  - {at: BGHU, do: reconnect, gear: "32", memo: R/9, cosigned_by: esm.bghu}
  - {at: BGHU, do: gear-tested, gear: "32", as: esm.bghu, refused: not-on-duty}
  - {at: BGHU, do: gear-tested, gear: "32"}
  - {at: BGHU, do: gear-tested, gear: "32", refused: gear-in-order}
  - {at: BGHU, do: set-route, signal: S2, line: "2"}
  - {at: BGHU, do: suspend-gear, gear: "34", memo: S/1, reason: Cracked tongue, cosigned_by: esm.bghu}
  - {at: BGHU, check: signal, name: S2, is: at-on}
  - {at: BGHU, do: disconnect, gear: "34", memo: 10, cosigned_by: esm.bghu}
  - {at: BGHU, check: register, name: failures, has: [Point 32, Disconnection memo 7, R/8, R/9, Tested, Point 34, Cracked tongue]}
  - {at: BGHU, check: register, name: memos, has: [Disconnection, ESM, Reconnection, Suspension, S/1]}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: reconnect, gear: S9, memo: 11, cosigned_by: esm.bghu}
  - {at: BGHU, check: irregularities, is: not-disconnected}
  - {at: BGHU, check: alarm, name: gear-untested, is: raised}
