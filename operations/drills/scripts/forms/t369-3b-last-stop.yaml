title: T/369(3b) passes a last stop signal only on line clear, with the gate closed and the train cautioned
rule: GR 3.70
stations: [GRBL]
steps:
  - {at: GRBL, do: issue-form, form: T/369(3b), train: "58503", signal: S13, refused: no-line-clear}
  - {at: GRBL, do: ask-line-clear, train: "58503", to: GTLM}
  - {at: GRBL, do: grant-line-clear, train: "58503", heard_from: GTLM, pn: 47}
  - {at: GRBL, do: issue-form, form: T/369(3b), train: "58503", signal: S11, refused: gate-open}
  - {at: GRBL, do: gate-closed, gate: RV-340}
  - {at: GRBL, do: issue-form, form: T/369(3b), train: "58503", signal: S11}
  - {at: GRBL, do: open-gate, gate: RV-340, refused: gate-held}
  - {at: GRBL, do: set-route, signal: S5, refused: authority-outstanding}
  - {at: GRBL, do: impose-caution, neighbour: GTLM, from_km: 457/3, to_km: 457/9, speed: 30, reason: Deep screening}
  - {at: GRBL, do: issue-form, form: T/369(3b), train: "58503", signal: S13, refused: train-not-cautioned}
  - {at: GRBL, do: issue-form, form: T/409, train: "58503"}
  - {at: GRBL, do: issue-form, form: T/369(3b), train: "58503", to: GTLM, book_serial: "004417"}
  - {at: GRBL, check: form, name: T/369(3b), has: [No. 2, "004417", S13, 47 (forty-seven), Gotlam]}
  - {at: GRBL, do: set-route, signal: S13, refused: no-line-clear}
  - {at: GRBL, do: cancel-line-clear, train: "58503", reason: Held for a crossing, refused: authority-outstanding}
  - {at: GRBL, do: cancel-form, form: T/369(3b), train: "58503", reason: Signal put right}
  - {at: GRBL, do: set-route, signal: S13}
  - {at: GRBL, do: train-left, train: "58503"}
  - {at: GRBL, check: irregularities, is: none}
