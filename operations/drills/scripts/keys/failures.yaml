title: A failed signal, track, gate or block instrument bars its own routes and no others
rule: GRBL SWR Appendix B 13.1 and 14.1
stations: [GRBL, GTLM]
steps:
  - {at: GRBL, do: gate-closed, gate: RV-339}
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: report-failure, gear: S1, reason: No light}
  - {at: GRBL, do: inform-control, gear: S1, remarks: Order 14}
  - {at: GRBL, check: register, name: failures, has: ["Garudabilli: Signal S1 failed at 10:00. No light", Order 14]}
  - {at: GRBL, do: set-route, signal: S1, line: "2", refused: gear-failed}
  - {at: GRBL, do: train-at-signal, train: "18517", signal: S1}
  - {at: GRBL, do: set-route, signal: C1, line: "2"}
  - {at: GRBL, do: report-failure, gear: track 23AT, reason: Bobbing}
  - {at: GRBL, do: set-route, signal: S8, refused: gear-failed}
  - {at: GRBL, do: move-point, point: "23", position: reverse, refused: gear-failed}
  - {at: GRBL, do: move-point, point: "23", position: reverse, emergency: true, reason: Zone seen clear}
  - {at: GRBL, do: disconnect, gear: block instrument GTLM, memo: 3, cosigned_by: esm.grbl}
  - {at: GTLM, check: register, name: tsr, has: Block instrument suspended by Garudabilli}
  - {at: GRBL, do: ask-line-clear, train: "18519", to: GTLM}
  - {at: GTLM, do: grant-line-clear, train: "18519"}
  - {at: GRBL, do: set-route, signal: S13, refused: block-suspended}
  - {at: GRBL, do: reconnect, gear: GTLM, memo: 4, cosigned_by: esm.grbl}
  - {at: GRBL, do: gear-tested, gear: block-instrument-GTLM}
  - {at: GRBL, do: set-route, signal: S13}
  - {at: GTLM, do: disconnect, gear: block instrument, memo: 5, cosigned_by: esm.gtlm, refused: gear-in-use}
  - {at: GTLM, do: report-failure, gear: block instrument, reason: Needle stuck}
  - {at: GRBL, check: signal, name: S13, is: at-on}
  - {at: GRBL, do: set-route, signal: S10}
  - {at: GRBL, do: report-failure, gear: gate RV-339, reason: Boom broken}
  - {at: GRBL, check: signal, name: S10, is: at-on}
