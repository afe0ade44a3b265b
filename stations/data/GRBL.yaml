code: GRBL
name: Garudabilli
name_hindi: गरुड़बिल्ली
division: Waltair
railway: East Coast Railway
km: 454.816

neighbours:
  - code: GPI
    name: Gajapatinagaram
    direction: down
    line: double
    distance_km: 10.235
    km: [454.816, 444.581]
    running_minutes: {passenger: 7, goods: 14}  # assumed
    cautious_minutes: [25, 64]  # GRBL SWR 9.4
  - code: GTLM
    name: Gotlam
    direction: up
    line: double
    distance_km: 5.953
    km: [454.816, 460.769]
    running_minutes: {passenger: 4, goods: 8}  # assumed
    cautious_minutes: [15, 36]  # GRBL SWR 9.4

rules:
  line-clear: SWR 6.2
  simultaneous-movements: SWR 6.4
  point-operation: SWR App. B 1.7
  calling-on: SWR 4.1(i)
  crank-handle: SWR App. B 6.2
  route-release: SWR App. B 8.1
  emergency-point-operation: SWR App. B 9.1
  emergency-crank-handle: SWR App. B 6.2
  line-block: SWR 7.0
  panel-key: SWR App. B 7.0
  route-clear: SWR 6.1.2
  last-stop-signal: SWR App. B 22.2
  home-signal-back: SWR App. B 22.1
  point-alarm: SWR 6.2.1.1
  axle-counter: SWR App. B 26.0
  relay-room: SWR 4.2
  crank-handle-issue: SWR App. B 21.6 and 21.7
  stabling: SWR 7.0
  assurance: SWR 6.1.3
  shunting-in-face: SWR 8.2

shunting_in_face_of_train: false  # SWR 8.2

counters:
  - {name: route-release, title: Emergency route release, rule: SWR App. B 8.1}
  - {name: point-operation, title: Emergency point operation, rule: SWR App. B 9.1}
  - {name: axle-counter-GPI, title: "Axle counter reset, Gajapatinagaram section", rule: SWR App. B 26.0}
  - {name: axle-counter-GTLM, title: "Axle counter reset, Gotlam section", rule: SWR App. B 26.0}

keys:
  - {name: relay-room, title: Relay room, rule: SWR App. B 11.2}

equipment:
  - {item: Detonators, quantity: 12}
  - {item: Hand signal lamps, quantity: 3}
  - {item: Hand signal flags, quantity: 3}
  - {item: Clamps with padlocks, quantity: 14}
  - {item: Safety chains with padlocks, quantity: 6}
  - {item: Fire and sand buckets, quantity: 5}
  - {item: Fire extinguishers, quantity: 1}
  - {item: Reminder collars, quantity: 6}
  - {item: First aid box, quantity: 1}
  - {item: Stretcher, quantity: 1}
  - {item: Blanket, quantity: 1}
  - {item: Iron skids, quantity: 6}

assumed:
  - The yard diagram was not available. The layout is rebuilt from the text of the working rules.
  - Running times are estimates, not those of the working timetable.
  - The rules give the station's kilometre as both 454.816 and 854.816. The first agrees with its gates.
  - Para 2.5 counts four running lines and lists five. There are five.
  - The order of the points at each end, and the track circuit in which each lies, are assumed.
  - The names of tracks 1T, 2T, 12T, 13T, 12AT, 13AT, L1AXT and L5AXT, and of the distant signals and stop boards, are ours.
  - The rules give no delay for the calling-on signals or the overlap release. Both are taken as 120 seconds.
  - The rules call 17 and 18 emergency crossovers, but Up trains reach and leave lines 4 and 5 over them.
  - Key 27 is taken to free the sleeper factory sidings, and these to leave line 5.
  - Appendix A puts gate RV-335 towards Gotlam. Its kilometre and para 2.6 put it towards Gajapatinagaram.
  - Gate controls 29 and 30 are taken to be those of RV-339 and RV-340.
  - The rule against shunting in the face of an approaching train is applied to both shunt signals, for a train from either side.

yard:
  rightwards: up
  approach_locking: dead
  timings: {calling_on: 120, overlap_release: 120}  # assumed

  roads:
    - row: 0
      run: [join 26A, plain GS, trap 26B left, plain GS, trap 26C right, join 26D]
    - row: 1
      run: [derail, track 21AXT, point 21B left, gate RV-339, stop-board SB1 left,
            track L1AXT, point 26A right, point 26D left,
            starter S5 right, track 22BXT, point 22B right, buffer]
    - row: 2
      run: [from GPI, gate-signal 1S right, gate RV-334, gate RV-335, distant UP distant right,
            track 1AT, home S1 right, track 1T, track 17BT, point 17B right,
            track 21AXT, point 21A right, gate RV-339, stop-board SB2 left,
            track UMT1, track UMT2, track UMT3,
            starter S11 right, track 18-22AXT, point 22A left, point 18A left, shunt SH4 left,
            track 13AT, gate RV-340, advanced-starter S13 right, track 13T, to GTLM]
    - row: 3
      run: [to GPI, gate RV-334, gate-signal 2S left, gate RV-335,
            track 12T, advanced-starter S12 left, track 12AT, shunt SH3 right,
            track 17AT, point 17A left, track 19AT, point 19A right, gate RV-339, starter S10 left,
            track DMT1, track DMT2, track DMT3,
            stop-board SB3 right, track 20AT, point 20A left, track 18BT, point 18B right, block-limit left,
            track 2T, gate RV-340, home S2 left, track 2AT, distant DN distant left, from GTLM]
    - row: 4
      run: [buffer, track 19BT, point 19B left, track 23AT, point 23A right, gate RV-339, starter S8 left,
            track L4T1, track L4T2, track L4T3,
            starter S7 right, track 20-24AXT, point 24A left, point 20B right, hump]
    - row: 5
      run: [buffer, track 23BT, point 23B left, gate RV-339, starter S6 left, track L5AXT, point 27A right,
            starter S9 right, track 24BXT, point 24B right, buffer]
    - row: 6
      run: [join 27A, plain SF6, trap 27B left, plain SF6, point 27C right, buffer]
    - row: 7
      run: [join 27C, plain SF7, buffer]

  lines:
    - {name: "1", title: Up loop, tracks: [L1AXT], length_m: 733, platform: true}
    - {name: "2", title: Up main, kind: main, tracks: [UMT1, UMT2, UMT3], length_m: 759}
    - {name: "3", title: Down main, kind: main, tracks: [DMT1, DMT2, DMT3], length_m: 842.5, platform: true}
    - {name: "4", title: Common loop, tracks: [L4T1, L4T2, L4T3], length_m: 727.5, platform: true}
    - {name: "5", title: Goods common loop, also: [Goods loop], tracks: [L5AXT], length_m: 682.5}
    - {name: "6", title: Sleeper factory siding 6, kind: siding, tracks: [SF6], length_m: 230}
    - {name: "7", title: Sleeper factory siding 7, kind: siding, tracks: [SF7], length_m: 230}
    - {name: Goods siding, kind: siding, tracks: [GS], length_m: 60.131}

  signals:
    S1: {calling_on: C1}
    S2: {calling_on: C2}

  tracks:
    L1AXT: {axle_counter: true}
    L5AXT: {axle_counter: true}
    21AXT: {axle_counter: true}
    22BXT: {axle_counter: true}
    24BXT: {axle_counter: true}
    18-22AXT: {axle_counter: true, also: [18/22AXT]}
    20-24AXT: {axle_counter: true, also: [20/24AXT]}
    12AT: {also: [11AT]}

  gates:
    - {name: RV-334, also: ["334"], km: 448/8-9, kind: gate-signals, section: GPI, advise_before_line_clear: true, rule: SWR 2.6(d)}
    - {name: RV-335, also: ["335"], km: 449/10-11, kind: non-interlocked, normal: closed, section: GPI, rule: SWR 2.6(c)}
    - {name: RV-339, also: ["339", "29", 29 LXN], km: "454.327", rule: SWR 2.6(b)}
    - name: RV-340
      also: ["340", "30", 30 LXN]
      km: "455.43"
      closed_for_overlap: false
      closed_for_line_clear: [GTLM]
      rule: SWR 2.6(a)

  crank_handles:
    - {name: CH1, points: ["19", "23"]}
    - {name: CH2, points: ["21", "22"]}
    - {name: CH3, points: ["17"]}
    - {name: CH4, points: ["18"]}
    - {name: CH5, points: ["20", "24"]}

  siding_keys:
    - {name: "26", title: Goods siding, also: [Goods siding], points: ["26"], signals: [S5], rule: SWR App. B 6.4}
    - {name: "27", title: Sleeper factory sidings, points: ["27"], rule: SWR App. B 20.3}

  restrictions:
    - while_train_from: [GPI, GTLM]
      rule: SWR 8.2
      bars: [{signal: SH3}, {signal: SH4}]
