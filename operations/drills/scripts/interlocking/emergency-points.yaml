title: Emergency operation overrides a failed track, but never a route
rule: BGHU SWR Appendix B 5.2
stations: [BGHU]
steps:
  - {at: BGHU, do: track-changed, track: 32BT, occupied: true}
  - {at: BGHU, do: move-point, point: "32", position: reverse, refused: point-zone-occupied}
  - {at: BGHU, do: move-point, point: "32", position: reverse, emergency: true, refused: reason-missing}
  - {at: BGHU, do: move-point, point: "32", position: reverse, emergency: true, reason: 32BT has failed}
  - {at: BGHU, check: counter, name: point-operation, is: 1}
  - {at: BGHU, check: register, name: counters, has: 32BT has failed}
  - {at: BGHU, check: register, name: tsr, has: 32BT has failed}
  - {at: BGHU, check: register, name: diary, has: 32BT has failed}
  - {at: BGHU, do: set-route, signal: S12}
  - {at: BGHU, do: move-point, point: "33", position: reverse, emergency: true, reason: In a hurry, refused: point-locked}
  - {at: BGHU, check: counter, name: point-operation, is: 1}
