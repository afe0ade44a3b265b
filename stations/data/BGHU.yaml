code: BGHU
name: Borra Guhalu
name_hindi: बोर्रा गुहलू
division: Waltair
railway: East Coast Railway
km: 72.867

neighbours:
  - code: CMDP
    name: Chimidipalli
    direction: down
    distance_km: 9.006
    km: [72.867, 63.861]
    running_minutes: {passenger: 14, goods: 20}
    paper_authority: ticket
    trolley_may_follow: false
  - code: KVLS
    name: Karakavalasa
    direction: up
    distance_km: 11.256
    km: [72.867, 84.123]
    running_minutes: {passenger: 17, goods: 25}
    paper_authority: ticket
    trolley_may_follow: false

shunting_in_face_of_train: false  # SWR 8.2

rules:
  shunting-in-face: SWR 8.2
  line-clear: SWR 6.2
  simultaneous-movements: SWR 6.4
  point-operation: SWR App. B 4.4
  calling-on: SWR App. B 4.5.3
  crank-handle: SWR App. B 4.6
  overlap-release: SWR App. B 4.7
  route-release: SWR App. B 5.1
  emergency-point-operation: SWR App. B 5.2
  emergency-crank-handle: SWR App. B 5.3
  line-block: SWR App. B 5.4.1
  panel-key: SWR App. B 4.2
  route-clear: SWR App. B 16
  last-stop-signal: SWR App. B 23.2
  home-signal-back: SWR App. B 23.1
  slip-siding: SWR 2.5.3
  point-alarm: SWR 6.2.1.1
  axle-counter: SWR App. B 6.1
  relay-room: SWR 4.2
  crank-handle-issue: SWR App. B 22
  assurance: SWR 6.1.3
  stabling: SWR 7
  main-line-stabling: SWR 6.2.1.6
  long-stabling: SWR App. B 17

stabling: {live_engine_on_main_line: true}

counters:
  - {name: route-release, title: Emergency route release, rule: SWR App. B 5.1}
  - {name: point-operation, title: Emergency point operation, rule: SWR App. B 5.2}
  - {name: crank-handle, title: Emergency crank handle release, rule: SWR App. B 5.3}
  - {name: calling-on-up, title: Up calling-on, rule: SWR App. B 4.5.3}
  - {name: calling-on-down, title: Down calling-on, rule: SWR App. B 4.5.3}
  - {name: axle-counter-CMDP, title: "Axle counter reset, Chimidipalli section", rule: SWR App. B 6.1}
  - {name: axle-counter-KVLS, title: "Axle counter reset, Karakavalasa section", rule: SWR App. B 6.1}

keys:
  - {name: relay-room, title: Relay room, rule: SWR 4.2}

crank_handle_working: {counted: always}  # SWR App. B 4.6

equipment:
  - {item: Detonators, quantity: 20}
  - {item: LED hand signal lamps, quantity: 3}
  - {item: Sets of hand signal flags, quantity: 3}
  - {item: Safety chains with padlocks, quantity: 6}
  - {item: Clamps with padlocks, quantity: 8}
  - {item: Iron skids, quantity: 6}
  - {item: Wooden wedges, quantity: 4}
  - {item: Fire and sand buckets, quantity: 5}
  - {item: Fire extinguishers, quantity: 2}
  - {item: Power block collars, quantity: 2}
  - {item: Engineering block collars, quantity: 2}
  - {item: Motor trolley on line board, quantity: 1}
  - {item: Block suspended board, quantity: 1}

assumed:
  - The yard diagram was not available. The layout is rebuilt from the text of the working rules.
  - The order of the points at each end, and the track circuit in which each lies, are assumed.
  - Points 37 and 36 are taken to lead to the hot axle sidings of lines 1 and 3, just beyond the starters.
  - Track 21T is named in Appendix B 10 but not in para 4. Track 1T1 is also called 1T.
  - Appendix B 23.2 swaps the sections of S21 and S22. Para 2.3 is followed.
  - Routes C1-B and SH-3B in para 6.2.1.6 are taken to be those to line 2.
  - The rule against shunting in the face of an approaching train is applied to both shunt signals, for a train from either side.
  - Gate KK-20 is under ten minutes' run from the station, so its gateman is advised before line clear.
  - The running times are assumed.
  - The names of the distant and repeater signals are ours. The neighbours' kilometres are worked out from the distances.

yard:
  rightwards: up
  approach_locking: dead
  timings: {calling_on: 60}

  roads:
    - row: 0
      run: [buffer, plain HA1, point 37B right, derail]
    - row: 1
      run: [derail, track 35BT, point 35B left, track 10T, point 37A left, starter S10 left,
            track L1T1, repeater S10 repeater left, track L1T2, track L1T3,
            starter S13 right, track 13T, track 32BT, point 32B right, derail]
    - row: 2
      run: [to CMDP, distant UP distant right, track 1AT, home S1 right, track 1T1, track 31T, trap 31 left,
            advanced-starter S22 left, track 22AT, repeater S22 repeater left, shunt SH3 right,
            track 33AT, point 33A right, point 35A right, track 12T, starter S12 left,
            track L2T1, track L2T2, track L2T3,
            starter S11 right, track 11T, track 32AT, point 34A left, point 32A left,
            shunt SH4 left, track 21AT, repeater S21 repeater right, advanced-starter S21 right,
            track 21T, track 2T, home S2 left, track 2AT, distant DN distant left,
            gate-signal 3GS right, gate KK-20, gate-signal 4GS left, to KVLS]
    - row: 3
      run: [buffer, plain slip siding, join 31]
    - row: 3
      run: [derail, track 33BT, point 33B left, track 14T, starter S14 left,
            track L3T1, track L3T2, track L3T3,
            starter S9 right, track 9T, point 36A right, track 34BT, point 34B right, derail]
    - row: 4
      run: [derail, plain HA3, point 36B left, buffer]

  lines:
    - {name: "1", title: Loop line 1, tracks: [L1T1, L1T2, L1T3], length_m: 800, platform: true}
    - {name: "2", title: Main line, kind: main, tracks: [L2T1, L2T2, L2T3], length_m: 800.35}
    - {name: "3", title: Loop line 2, tracks: [L3T1, L3T2, L3T3], length_m: 734.6}
    - {name: HA1, title: Hot axle siding off line 1, kind: siding, tracks: [HA1], length_m: 14}
    - {name: HA3, title: Hot axle siding off line 3, kind: siding, tracks: [HA3], length_m: 28}

  signals:
    S1: {calling_on: C1}
    S2: {calling_on: C2}

  points:
    "31": {slip_siding: CMDP}

  tracks:
    1T1: {also: [1T]}

  gates:
    - {name: KK-20, km: 74/27, kind: gate-signals, section: KVLS, advise_before_line_clear: true, rule: SWR App. A}

  crank_handles:
    - {name: CH1, points: ["31"]}
    - {name: CH2, points: ["33", "35"]}
    - {name: CH3, points: ["37"]}
    - {name: CH4, points: ["32", "34"]}
    - {name: CH5, points: ["36"]}

  restrictions:
    - while_train_from: [KVLS]
      rule: SWR 6.2.1.6
      bars:
        - {signal: S1, overlap: main}
        - {signal: C1, line: "2"}
        - {signal: SH3, line: "2"}
        - {signal: S11}
        - {signal: S13}
    - while_train_from: [CMDP, KVLS]
      rule: SWR 8.2
      bars: [{signal: SH3}, {signal: SH4}]
