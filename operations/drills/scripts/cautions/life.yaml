title: A restriction is imposed, changed and cancelled, each time under private numbers
rule: GR 4.09
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: issue-form, form: T/409, train: "58502", to: CMDP, refused: no-restrictions}
  - {at: BGHU, do: impose-caution, neighbour: CMDP, from_km: 66/9, to_km: 66/11, speed: 20, reason: Rail renewal}
  - {at: BGHU, do: acknowledge-caution, neighbour: CMDP, refused: nothing-to-acknowledge}
  - {at: CMDP, check: alarm, name: caution-to-acknowledge, is: raised}
  - {at: CMDP, do: impose-caution, neighbour: BGHU, from_km: 66/27, to_km: 66/29, speed: 45, reason: Slip}
  - {at: CMDP, do: acknowledge-caution, neighbour: BGHU}
  - {at: BGHU, do: acknowledge-caution, neighbour: CMDP}
  - {at: CMDP, check: register, name: cautions, has: [66/9, 20 km/h, "Advised by Borra Guhalu, PN", "Acknowledged by Chimidipalli, PN"]}
  - {at: BGHU, do: ask-line-clear, train: "58502", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58502"}
  - {at: BGHU, do: issue-form, form: T/409, train: "58502"}
  - {at: BGHU, check: form, name: T/409, has: [66/29, 66/27, 66/11, 66/9, "Total: 2", "Additions: 2"], lacks: CMDP}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: CMDP, do: change-caution, serial: 1, speed: 10}
  - {at: BGHU, check: signal, name: S22, is: at-on}
  - {at: BGHU, do: set-route, signal: S22, refused: train-not-cautioned}
  - {at: CMDP, do: cancel-caution, serial: 2, reason: Section engineer}
  - {at: BGHU, do: issue-form, form: T/409, train: "58502"}
  - {at: BGHU, check: form, name: T/409, has: [45 km/h, 10 km/h]}
  - {at: BGHU, check: register, name: forms, has: Replaced by a fresh order}
  - {at: BGHU, do: acknowledge-caution, neighbour: CMDP}
  - {at: BGHU, do: issue-form, form: T/409, train: "58502"}
  - {at: BGHU, check: form, name: T/409, has: ["Total: 1", "Additions: 0", "Deletions: 1"], lacks: 45 km/h}
  - {at: BGHU, do: cancel-form, form: T/409, train: "58502", reason: Torn}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: train-left, train: "58502"}
  - {at: BGHU, check: irregularities, is: train-not-cautioned}
