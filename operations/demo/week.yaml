# What happened in the demo's week besides ordinary trains. All of it is invented.
# A step is as in a drill, with a time of day (IST) that is `days_ago` days before today.
# While an incident lasts, every timetabled train runs at `busy`, and nothing but its steps happens at `by_hand`.
- title: A speed restriction, still in force
  days_ago: 6
  steps:
    - {time: "10:20", at: DMNJ, do: impose-caution, neighbour: BGUA, from_km: 24/3, to_km: 24/9, speed: 30,
       reason: Deep screening of ballast, imposed_by: Permanent way inspector}

- title: A signal fails, and is put right under memo
  days_ago: 5
  busy: [BGHU]
  steps:
    - {time: "11:02", at: BGHU, do: report-failure, gear: SH3, reason: Lamp fused}
    - {time: "11:05", at: BGHU, do: inform-control, gear: SH3}
    - {time: "12:10", at: BGHU, do: disconnect, gear: SH3, memo: D/114, reason: Renew the lamp unit, cosigned_by: esm.bghu}
    - {time: "12:45", at: BGHU, do: reconnect, gear: SH3, memo: R/114, reason: Lamp unit renewed, cosigned_by: esm.bghu}
    - {time: "12:50", at: BGHU, do: gear-tested, gear: SH3}

- title: Total interruption of communication on double line
  days_ago: 4
  by_hand: [GRBL, GTLM]
  steps:
    - {time: "14:05", at: GRBL, do: communication-failed, neighbour: GTLM}
    - {time: "14:06", at: GTLM, do: communication-failed, neighbour: GRBL}
    - {time: "14:14", at: GTLM, do: issue-form, form: T/C 602, train: "59902", to: GRBL}
    - {time: "14:17", at: GTLM, do: train-left, train: "59902"}
    - {time: "14:28", at: GRBL, do: gate-closed, gate: RV-340, pn: 41}
    - {time: "14:29", at: GRBL, do: gate-closed, gate: RV-339, pn: 73}
    - {time: "14:34", at: GRBL, do: train-arrived, train: "59902", from: GTLM, line: "3"}
    - {time: "14:35", at: GRBL, do: collect-form, form: T/C 602, train: "59902"}
    - {time: "14:44", at: GRBL, do: communication-restored, neighbour: GTLM}
    - {time: "14:44", at: GTLM, do: communication-restored, neighbour: GRBL}
    - {time: "14:46", at: GRBL, do: issue-form, form: T/I 602, train: "59902", to: GTLM}
    - {time: "14:48", at: GTLM, do: issue-form, form: T/I 602, train: "59902", to: GRBL}

- title: The block instrument fails, and line clear is given by telephone
  days_ago: 3
  busy: [BGHU]
  steps:
    - {time: "17:00", at: BGHU, do: communication-failed, neighbour: KVLS, means: [block-instrument]}
    - {time: "19:00", at: BGHU, do: communication-restored, neighbour: KVLS}
    - {time: "19:20", at: BGHU, do: issue-identification-sheets, as: officer}

- title: A route is released, and the counter register explains it
  days_ago: 3
  by_hand: [DMNJ]
  steps:
    - {time: "09:30", at: DMNJ, do: set-route, signal: S2, line: "3"}
    - {time: "09:32", at: DMNJ, do: cancel-signal, signal: S2}
    - {time: "09:32", at: DMNJ, do: release-route, signal: S2, reason: Route set for the weekly test}

- title: The same counter has moved again, and nothing explains it
  days_ago: 2
  steps:
    - {time: "08:10", at: DMNJ, do: read-counter, counter: route-release, reading: 2}
