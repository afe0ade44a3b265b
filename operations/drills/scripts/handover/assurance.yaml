title: Fifteen days away call for a fresh assurance
rule: BGHU SWR 6.1.3
stations: [BGHU]
steps:
  - {wait: 1295999}
  - {at: BGHU, do: hand-over, to: sm2.bghu}
  - {at: BGHU, do: cancel-hand-over}
  - {wait: 1}
  - {at: BGHU, do: hand-over, to: sm2.bghu, refused: assurance-due}
  - {at: BGHU, do: record-assurance, name: Pointsman A, post: Pointsman}
  - {at: BGHU, do: take-assurance, refused: cosigner-missing}
  - {at: BGHU, do: sign-assurance, as: sm2.bghu, understood: false, refused: not-understood}
  - {at: BGHU, do: take-assurance, cosigned_by: sm2.bghu}
  - {at: BGHU, check: register, name: assurance, has: [Group D, Pointsman A, Relief SM, After 15 days away]}
  - {at: BGHU, do: hand-over, to: sm2.bghu}
  - {at: BGHU, do: take-over, as: sm2.bghu}
  # The outgoing station master was present all along.
  - {at: BGHU, do: hand-over, to: sm.bghu}
  - {at: BGHU, do: take-over, as: sm.bghu}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: take-over, as: ic.bghu, reason: Taken ill}
  - {at: BGHU, check: irregularities, is: assurance-due}
  # Having worked a shift does not make up for it.
  - {at: BGHU, check: alarm, name: assurance-due, is: raised}
  - {at: BGHU, do: hand-over, to: sm2.bghu}
  - {at: BGHU, do: take-over, as: sm2.bghu}
  - {at: BGHU, do: hand-over, to: ic.bghu, refused: assurance-due}
  - {at: BGHU, do: sign-assurance, as: ic.bghu}
  - {at: BGHU, do: hand-over, to: ic.bghu}
