title: Sithouli has no emergency release, and a lent handle bars only its own group
rule: STLI SWR 9(b)
stations: [STLI]
steps:
  - {at: STLI, do: set-route, signal: S4}
  - {at: STLI, do: cancel-signal, signal: S4}
  - {at: STLI, do: take-crank-handle, handle: Group 11, reason: Stuck, emergency: true, refused: no-emergency-release}
  - {at: STLI, do: disconnect, gear: "103", memo: 18, cosigned_by: esm.stli}
  - {at: STLI, do: take-crank-handle, handle: Group 3, reason: Motor overhaul, to_maintainer: true, cosigned_by: esm.stli}
  - {at: STLI, do: set-route, signal: S4}
  - {at: STLI, do: set-route, signal: S35, refused: crank-handle-out}
  - {at: STLI, do: clamp-points, train: "12616", signal: S35, pn: 47, cosigned_by: esm.stli}
  - {at: STLI, do: return-crank-handle, handle: CH3, remarks: Brushes changed, cosigned_by: esm.stli}
  - {at: STLI, do: reconnect, gear: "103", memo: 19, cosigned_by: esm.stli}
  - at: STLI
    check: register
    name: crank-handle
    has: [ESM Sithouli, Maintenance, "18", Motor overhaul, Brushes changed, "| 19 |", 12616 (PN 47)]
