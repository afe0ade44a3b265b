title: Both sign, the TSR is ruled off, and a train in section is noted
rule: GR 14.07
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: ask-line-clear, train: "58501", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: train-left, train: "58501"}
  - {at: BGHU, do: block-line, line: "3", reason: Rail renewal}
  - {at: BGHU, do: hand-over, to: sm2.bghu, as: ic.bghu, refused: not-on-duty}
  - {at: BGHU, do: hand-over, to: sm.bghu, refused: already-on-duty}
  - {at: BGHU, do: hand-over, to: esm.bghu, refused: not-a-reliever}
  - {at: BGHU, do: hand-over, to: sm2.cmdp, refused: not-a-reliever}
  - {at: BGHU, do: cancel-hand-over, refused: no-handover}
  - {at: BGHU, do: hand-over, to: ic.bghu}
  - {at: BGHU, do: cancel-hand-over}
  - {at: BGHU, do: hand-over, to: sm2.bghu}
  - {at: BGHU, check: alarm, name: handover-waiting, is: raised}
  - {at: BGHU, check: duty, is: sm.bghu}
  - {at: BGHU, do: unblock-line, line: "3", as: sm2.bghu, refused: not-on-duty}
  - {at: BGHU, do: take-over, as: esm.bghu, refused: wrong-post}
  - {at: BGHU, do: take-over, as: sm.bghu, refused: already-on-duty}
  - {at: BGHU, do: take-over, as: sm2.bghu, counters: {Route Release: 0}}
  - {at: BGHU, check: duty, is: sm2.bghu}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, check: alarm, name: handover-waiting, is: clear}
  - {at: BGHU, check: register, name: tsr, has: [Still in section at handover, Handed over by SM, taken over by Relief SM]}
  - {at: BGHU, check: register, name: handovers, has: [Withdrawn, "58501", agreed], lacks: differed}
  - {at: BGHU, check: register, name: handovers, has: Rail renewal}
  - {at: BGHU, do: impose-caution, neighbour: KVLS, from_km: 74/9, to_km: 74/27, speed: 30, reason: Weak bank}
  - {at: BGHU, do: give-key, key: relay-room, to: esm.bghu, reason: Maintenance, interferes: false, cosigned_by: esm.bghu}
  - {at: BGHU, do: hand-over, to: sm.bghu}
  - {at: BGHU, do: take-over, as: sm.bghu}
  - {at: BGHU, check: register, name: handovers, has: Weak bank}
  - {at: BGHU, check: register, name: handovers, has: Relay room}
  - {at: BGHU, check: register, name: cautions, has: Countersigned}
