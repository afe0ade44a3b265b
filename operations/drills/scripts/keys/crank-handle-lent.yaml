title: The signal staff get a crank handle only against a memo, with every signal at ON
rule: DMNJ SWR Appendix B 21.6 and 21.7
stations: [DMNJ]
steps:
  - {at: DMNJ, do: take-crank-handle, handle: CH8, reason: Oiling, to_maintainer: true, cosigned_by: esm.dmnj, refused: no-disconnection-memo}
  - {at: DMNJ, do: disconnect, gear: "54", memo: D-7, crank_handle: true, cosigned_by: esm.dmnj}
  - {at: DMNJ, do: take-crank-handle, handle: CH8, reason: Oiling, to_maintainer: true, refused: cosigner-missing}
  - {at: DMNJ, do: take-crank-handle, handle: CH8, reason: Oiling, to_maintainer: true, cosigned_by: sm2.dmnj, refused: wrong-cosigner}
  - {at: DMNJ, do: set-route, signal: S20}
  - {at: DMNJ, do: take-crank-handle, handle: CH8, reason: Oiling, cosigned_by: esm.dmnj, refused: signal-off}
  - {at: DMNJ, do: cancel-signal, signal: S20}
  - {at: DMNJ, do: take-crank-handle, handle: CH8, reason: Oiling, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: counter, name: crank-handle, is: 0}
  - {at: DMNJ, check: alarm, name: non-interlocked, is: raised}
  - {at: DMNJ, do: set-route, signal: S20, refused: non-interlocked}
  - {at: DMNJ, do: clamp-points, train: "18447", signal: S37, refused: cosigner-missing}
  - {at: DMNJ, do: clamp-points, train: "18447", signal: S37, cosigned_by: esm.dmnj}
  - {at: DMNJ, do: return-crank-handle, handle: CH8, cosigned_by: esm.dmnj}
  - {at: DMNJ, do: set-route, signal: S20}
  - {at: DMNJ, check: register, name: crank-handle, has: [Oiling, D-7, ESM Damanjodi, "18447"]}
  - {at: DMNJ, check: register, name: memos, has: Crank handle required}
  - {at: DMNJ, check: register, name: clamped-points, has: ["18447", SM Damanjodi, ESM Damanjodi]}
