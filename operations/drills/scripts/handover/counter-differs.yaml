title: A difference on a counter is raised once, and the register goes on from the real reading
rule: STLI SWR Appendix B 5(d)
stations: [BGHU]
steps:
  - {at: BGHU, do: hand-over, to: sm2.bghu}
  - {at: BGHU, do: take-over, as: sm2.bghu, counters: {route-release: 2}}
  - {at: BGHU, check: irregularities, is: counter-differs}
  - {at: BGHU, check: counter, name: route-release, is: 2}
  - {at: BGHU, check: register, name: counters, has: Read at handover}
  - {at: BGHU, check: register, name: handover-readings, has: "Emergency route release | 0 | 2 | Differs"}
  - {at: BGHU, do: hand-over, to: sm.bghu}
  - {at: BGHU, do: take-over, as: sm.bghu, counters: {route-release: 2}}
  - {at: BGHU, check: register, name: handover-readings, has: "Emergency route release | 2 | 2 | Agrees"}
