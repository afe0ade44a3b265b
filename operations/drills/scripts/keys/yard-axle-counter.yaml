title: A yard axle counter is reset by two people who have seen the track clear
rule: STLI SWR Appendix B 11.2(C)
stations: [STLI]
steps:
  - {at: STLI, do: reset-yard-axle-counter, track: 210AXT, reason: Trolley, cosigned_by: sm2.stli, refused: not-failed}
  - {at: STLI, do: track-changed, track: 210AXT, occupied: true}
  - {at: STLI, do: train-at-signal, train: BCN 1, signal: S5}
  - {at: STLI, do: reset-yard-axle-counter, track: 210AXT, reason: Trolley, cosigned_by: sm2.stli, refused: track-occupied}
  - {at: STLI, do: train-gone, train: BCN 1}
  - {at: STLI, do: gate-closed, gate: "415"}
  - {at: STLI, do: set-route, signal: S2, line: DN loop, refused: track-occupied}
  - {at: STLI, do: reset-yard-axle-counter, track: 210AXT, reason: Trolley, refused: cosigner-missing}
  - {at: STLI, do: reset-yard-axle-counter, track: 210AXT, reason: Trolley, last_train: BCN 1, cosigned_by: sm2.stli}
  - {at: STLI, check: counter, name: axle-counter-210AXT, is: 1}
  - {at: STLI, do: set-route, signal: S2, line: DN loop}
  - {at: STLI, check: register, name: yard-resets, has: [210AXT, 0 | 1, BCN 1, Trolley, SM Sithouli, Relief SM]}
  - {at: STLI, check: register, name: failures, has: [210AXT, reset]}
