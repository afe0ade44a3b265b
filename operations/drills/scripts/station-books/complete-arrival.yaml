title: A train that came in parts is entered in T/1410
rule: SR 6.09.02
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: ask-line-clear, train: BOXN, to: BGHU, kind: goods}
  - {at: BGHU, do: grant-line-clear, train: BOXN}
  - {at: CMDP, do: train-left, train: BOXN}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: BOXN, complete: false}
  - {at: BGHU, check: alarm, name: complete-arrival-due, is: clear}
  - {at: BGHU, do: close-section, train: BOXN, refused: true}
  - {wait: 1800}
  - {at: BGHU, do: train-arrived, train: BOXN, complete: true}
  - {at: BGHU, check: alarm, name: complete-arrival-due, is: raised}
  - {at: BGHU, do: sign-complete-arrival, train: BOXN, signed_by: Train manager, last_vehicle: BV 86021}
  - {at: BGHU, check: alarm, name: complete-arrival-due, is: clear}
  - {at: BGHU, do: close-section, train: BOXN}
  - {at: BGHU, check: register, name: complete-arrival, has: [BOXN, Arrived in parts, "10:45", BV 86021, Train manager]}
  - {at: CMDP, check: register, name: complete-arrival, lacks: BOXN}
  - {at: BGHU, check: irregularities, is: none}
  - {at: CMDP, do: ask-line-clear, train: BCN, to: BGHU, kind: goods}
  - {at: BGHU, do: grant-line-clear, train: BCN}
  - {at: CMDP, do: train-left, train: BCN}
  - {at: BGHU, do: sign-complete-arrival, train: BCN, signed_by: Train manager}
  - {at: BGHU, check: irregularities, is: not-complete}
  - {at: BGHU, do: axle-counter-failed, neighbour: CMDP}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: BCN}
  - {at: BGHU, check: register, name: complete-arrival, has: [BCN, Axle counter failed]}
