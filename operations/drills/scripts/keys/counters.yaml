title: A counter is opened, rolls over, is tested and is replaced
rule: BGHU SWR Appendix B 5.2
stations: [BGHU]
steps:
  - {at: BGHU, do: open-counter, counter: point-operation, reading: 999999, refused: cosigner-missing}
  - {at: BGHU, do: open-counter, counter: point-operation, reading: 999999, cosigned_by: ic.bghu}
  - {at: BGHU, do: move-point, point: "32", position: reverse, emergency: true, reason: Track failed}
  - {at: BGHU, check: counter, name: point-operation, is: 0}
  - {at: BGHU, do: open-counter, counter: point-operation, reading: 5, cosigned_by: ic.bghu, refused: counter-in-use}
  - {at: BGHU, do: counter-tested, counter: point-operation, reading: 2, reason: Monthly test, cosigned_by: esm.bghu}
  - {at: BGHU, do: counter-replaced, counter: point-operation, old_reading: 2, reading: 140, reason: Sticks, cosigned_by: esm.bghu}
  - {at: BGHU, do: read-counter, counter: point-operation, reading: 140}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: read-counter, counter: point-operation, reading: 141}
  - {at: BGHU, check: irregularities, is: counter-differs}
  - {at: BGHU, check: counter, name: point-operation, is: 141}
  - at: BGHU
    check: register
    name: counters
    has: [Opening reading, "999999", rolled over, testing, ESM, replaced, 2 | 140, Unexplained, 140 | 141]
