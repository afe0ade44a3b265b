title: Lights and power are checked each shift, and the clock at 16:00
rule: GR 3.49(3)
stations: [GRBL]
steps:
  - {at: GRBL, check: alarm, name: routine-duties, is: raised}
  - {at: GRBL, do: check-lights-and-power}
  - {at: GRBL, check: register, name: diary, has: [Signal lights checked, Power checked]}
  - {wait: 21599}
  - {at: GRBL, check: alarm, name: routine-duties, is: clear}
  - {wait: 1}
  - {at: GRBL, check: alarm, name: routine-duties, is: raised}
  - {at: GRBL, do: check-clock, minutes_fast: -2}
  - {at: GRBL, check: alarm, name: routine-duties, is: clear}
  - {at: GRBL, do: sign-daily, refused: wrong-post}
  - {at: GRBL, do: sign-daily, as: ic.grbl}
  - {at: GRBL, check: register, name: tsr, has: [2 min slow, signed by the in-charge]}
  - {at: GRBL, do: hand-over, to: sm2.grbl}
  - {at: GRBL, do: take-over, as: sm2.grbl}
  - {at: GRBL, check: alarm, name: routine-duties, is: raised}
