title: Trains are exchanged with the private siding one at a time, under private numbers
rule: DMNJ SWR Appendix H
stations: [DMNJ]
steps:
  - {at: DMNJ, do: admit-siding-train, train: BTAP 1, line: "5", refused: out-of-turn}
  - {at: DMNJ, do: siding-train-ready, train: BTAP 1, pn: 31, commodity: Alumina, last_vehicle: BV 7}
  - {at: DMNJ, do: send-to-siding, train: BTAP 2, pn: 44, refused: siding-line-occupied}
  - {at: DMNJ, do: admit-siding-train, train: BTAP 1, line: "2", refused: not-exchange-line}
  - {at: DMNJ, do: block-line, line: "4", reason: Rail renewal}
  - {at: DMNJ, do: admit-siding-train, train: BTAP 1, line: "4", refused: line-not-clear}
  - {at: DMNJ, do: admit-siding-train, train: BTAP 1, line: "5"}
  - {at: DMNJ, do: set-route, signal: S1, line: "5", refused: line-nominated}
  - {at: DMNJ, do: siding-train-arrived, train: BTAP 1, signed_by: Siding representative}
  - {at: DMNJ, check: register, name: complete-arrival, has: [BTAP 1, NALCO, Siding representative]}
  - {at: DMNJ, do: stable-load, train: BTAP 1, line: "5", securing: [chains]}
  - {at: DMNJ, do: send-to-siding, train: BTAP 1, pn: 44, refused: load-stabled}
  - {at: DMNJ, do: clear-stabled-load, train: BTAP 1}
  - {at: DMNJ, do: send-to-siding, train: BTAP 1, pn: 31, refused: repeated-private-number}
  - {at: DMNJ, do: send-to-siding, train: BTAP 1, pn: 44}
  - {at: DMNJ, do: siding-train-ready, train: BTAP 3, pn: 57, refused: siding-line-occupied}
  - {at: DMNJ, check: form, name: T/511, has: [BTAP 1, private siding]}
  - {at: DMNJ, do: train-reached-siding, train: BTAP 1, pn: 57}
  - {at: DMNJ, do: siding-train-ready, train: BTAP 3, pn: 68}
  - {at: DMNJ, do: cancel-siding-train, train: BTAP 3, reason: Engine failed}
  - {at: DMNJ, do: set-route, signal: S1, line: "5"}
  - {at: DMNJ, check: register, name: private-siding, has: [From, Alumina, "31", To, "44", "57", Engine failed]}
  - {at: DMNJ, check: irregularities, is: none}
  - {at: DMNJ, do: siding-train-arrived, train: BTAP 4, line: "6"}
  - {at: DMNJ, check: irregularities, is: out-of-turn}
  - {at: DMNJ, check: alarm, name: complete-arrival-due, is: raised}
  - {at: DMNJ, do: ask-line-clear, train: BTAP 4, to: DMRT}
  - {at: DMNJ, do: send-to-siding, train: BTAP 4, pn: 79, refused: bound-elsewhere}
