title: A failed point is cranked, clamped for two trains, repaired and tested
rule: BGHU SWR Appendix B 4.6, 19 and 22
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: report-failure, gear: point 33, reason: No detection}
  - {at: BGHU, do: take-crank-handle, handle: ch-2, reason: Point 33 has failed}
  - {at: BGHU, check: counter, name: crank-handle, is: 1}
  - {at: BGHU, do: take-crank-handle, handle: CH2, reason: Again, refused: crank-handle-out}
  - {at: BGHU, do: move-point, point: "35", position: reverse, refused: crank-handle-out}
  - {at: BGHU, do: move-point, point: "32", position: reverse}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: clamp-points, train: "58501", signal: S1, line: "3"}
  - {at: BGHU, do: clamp-points, train: "58503", signal: S1, line: "2", refused: point-clamped}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "3"}
  - {at: BGHU, do: close-section, train: "58501"}
  - {at: BGHU, do: clamp-points, train: "58503", signal: S1, line: "2"}
  - {at: BGHU, do: clamp-points, train: "58506", signal: S12, refused: route-clamped}
  - {at: BGHU, do: set-route, signal: S2, line: "2", refused: route-clamped}
  - {at: BGHU, do: unclamp-points, train: "58503"}
  - {at: BGHU, do: unclamp-points, train: "58503", refused: not-clamped}
  - {at: BGHU, do: crank-point, point: "35", position: reverse}
  - {at: BGHU, do: return-crank-handle, handle: CH2}
  - {at: BGHU, do: set-route, signal: S1, line: "2", refused: gear-failed}
  - {at: BGHU, do: disconnect, gear: "33", memo: 41, cosigned_by: esm.bghu}
  - {at: BGHU, do: reconnect, gear: "33", memo: 42, cosigned_by: esm.bghu}
  - {at: BGHU, do: gear-tested, gear: "33"}
  - {at: BGHU, do: set-route, signal: S1, line: "2"}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, check: register, name: crank-handle, has: [Point 33 has failed, "41", 33 reverse, line 3, "58501", ESM, "58503"]}
  - {at: BGHU, do: return-crank-handle, handle: CH2}
  - {at: BGHU, check: irregularities, is: crank-handle-not-out}
