title: Charge is taken from an absent station master with a reason, or else irregularly
stations: [BGHU]
steps:
  - {at: BGHU, do: take-over, as: sm2.bghu, reason: Taken ill}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, check: register, name: tsr, has: [with no handover, Taken ill]}
  - {at: BGHU, do: hand-over, to: sm.bghu}
  - {at: BGHU, do: take-over, as: ic.bghu}
  - {at: BGHU, check: duty, is: ic.bghu}
  - {at: BGHU, check: irregularities, is: no-handover}
  - {at: BGHU, check: alarm, name: handover-waiting, is: clear}
