title: Gear that fails three times in thirty days is pointed out
rule: BGHU SWR Appendix B 19
stations: [BGHU]
steps:
  - {at: BGHU, do: report-failure, gear: "33", reason: Flashing}
  - {at: BGHU, do: report-failure, gear: "33", reason: Still flashing}
  - {at: BGHU, do: reconnect, gear: "33", memo: 1, cosigned_by: esm.bghu}
  - {at: BGHU, do: gear-tested, gear: "33"}
  - {at: BGHU, do: report-failure, gear: "33", reason: Flashing}
  - {at: BGHU, check: alarm, name: repeated-failure, is: clear}
  - {at: BGHU, do: reconnect, gear: "33", memo: 2, cosigned_by: esm.bghu}
  - {at: BGHU, do: gear-tested, gear: "33"}
  - {at: BGHU, do: report-failure, gear: "33", reason: Flashing}
  - {at: BGHU, check: alarm, name: repeated-failure, is: raised}
  - {at: BGHU, check: register, name: failures, has: 3 times in 30 days}
