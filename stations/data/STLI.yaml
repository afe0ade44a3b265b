code: STLI
name: Sithouli
name_hindi: सिथौली
division: Jhansi
railway: North Central Railway
km: 1216.27

neighbours:
  - code: SLV
    name: Sandalpur
    direction: up
    line: double
    distance_km: 10.61
    distance_back_km: 7.47
    km: [1216.27, 1208.8]
    running_minutes: {passenger: 6, goods: 12}  # assumed
    intermediate_block: true
  - code: GWL
    name: Gwalior
    direction: down
    line: double
    distance_km: 8.56
    km: [1216.27, 1224.83]
    running_minutes: {passenger: 10, goods: 15}  # assumed
    intermediate_block: true

worked_on_paper: [material-lorry, motor-trolley, track-machine, tower-wagon]  # SWR 6.9

rules:
  worked-on-paper: SWR 6.9
  line-clear: SWR 6.2
  simultaneous-movements: SWR 6.4
  point-operation: SWR App. B 4(a)
  calling-on: SWR App. B 4(c)
  crank-handle: SWR 9(b)
  overlap-release: SWR App. B 5(c)
  route-release: SWR App. B 5(b)
  sub-route-release: SWR App. B 5(b)
  emergency-point-operation: SWR App. B 4(a)
  line-block: SWR 7
  panel-key: SWR App. B 6.1(f)
  route-clear: SWR 6.3(A)
  last-stop-signal: SWR App. B 7
  home-signal-back: SWR 6.2
  point-alarm: SWR 6.5
  axle-counter: SWR App. B 11
  relay-room: SWR 4.2
  ibs-passed-at-on: SWR App. B 7.1
  yard-axle-counter: SWR App. B 11.2(C)
  stabling: SWR 7
  assurance: SWR 6.1.3
  handover: SWR App. B 5(d)
  power-block: SWR App. G 6.2
  intermediate-block: SWR 6.6

counters:
  - {name: point-operation, title: "Emergency point operation (EWN)", rule: SWR App. B 5(d)}
  - {name: route-release, title: "Emergency route release (EUUYN)", rule: SWR App. B 5(d)}
  - {name: overlap-release, title: "Overlap release (OYN)", rule: SWR App. B 5(d)}
  - {name: sub-route-release, title: "Emergency sub-route release (EUYN)", rule: SWR App. B 5(d)}
  - {name: calling-on, title: "Calling-on signals (COGGN)", rule: SWR App. B 5(d)}
  - {name: ib-axle-counter-SLV, title: "Axle counter reset, Up advanced starter to Up IBS (UP XT)", rule: SWR App. B 5(d)}
  - {name: axle-counter-210AXT, title: "Axle counter reset, Down loop (210AXT)", rule: SWR App. B 5(d)}
  - {name: axle-counter-249AXT, title: "Axle counter reset, points 102 and 103 (249AXT)", rule: SWR App. B 5(d)}
  - {name: ibs-passed-SLV, title: "Reset after the Up IBS is passed at ON", rule: SWR App. B 5(d)}
  - {name: axle-counter-SLV, title: "Axle counter reset, Up IBS to Sandalpur (UP BXT)", rule: SWR App. B 5(d)}
  - {name: ib-co-operation-SLV, title: "Co-operation with Sandalpur, its advanced starter to its IBS (DN T1)", rule: SWR App. B 5(d)}
  - {name: ibs-passed-co-operation-SLV, title: "Co-operation with Sandalpur after its IBS is passed at ON", rule: SWR App. B 5(d)}
  - {name: axle-counter-from-SLV, title: "Axle counter reset, Down line from Sandalpur (DN T3)", rule: SWR App. B 5(d)}
  - {name: ib-axle-counter-GWL, title: "Axle counter reset, Down advanced starter to Down IBS (DN T1)", rule: SWR App. B 5(d)}
  - {name: ibs-passed-GWL, title: "Reset after the Down IBS is passed at ON", rule: SWR App. B 5(d)}
  - {name: axle-counter-GWL, title: "Co-operation with Gwalior, Down IBS to Gwalior (DN T3)", rule: SWR App. B 5(d)}
  - {name: ib-co-operation-GWL, title: "Co-operation with Gwalior, its advanced starter to its IBS (UP T5)", rule: SWR App. B 5(d)}
  - {name: ibs-passed-co-operation-GWL, title: "Co-operation with Gwalior after its IBS is passed at ON", rule: SWR App. B 5(d)}
  - {name: axle-counter-from-GWL, title: "Axle counter reset, Up line from Gwalior (UP T7)", rule: SWR App. B 5(d)}

keys:
  - {name: relay-room, title: Relay room, rule: SWR 4.2}
  - {name: overhead-switches, title: Overhead switches, kind: overhead-switch, rule: SWR App. G 3}

crank_handle_register: thirteen-columns
crank_handle_working: {emergency_release: false, lending_suspends: group}  # SWR 9(b)

stabling: {securing: [chains, wedges, coupled, hand-brakes, points-clamped], assure_control: true}

equipment:
  - {item: Switch clamps, quantity: 16}
  - {item: Padlocks, quantity: 17}
  - {item: Button collars, quantity: 8}
  - {item: Hand signal lamps, quantity: 6}
  - {item: Green flags, quantity: 5}
  - {item: Red flags, quantity: 8}
  - {item: Safety chains, quantity: 4}
  - {item: Wooden wedges, quantity: 8}
  - {item: Fire extinguishers, quantity: 2}
  - {item: First aid box, quantity: 1}
  - {item: Fire buckets with stand, quantity: 4}
  - {item: Stretcher, quantity: 1}
  - {item: Detonators, quantity: 20}
  - {item: Rubber safety gloves, quantity: 2}

assumed:
  - The yard diagram was not available. The layout is rebuilt from the text of the working rules.
  - Running times are estimates, not those of the working timetable.
  - The kilometre of Sandalpur is worked out along the Down line. The Up line is longer.
  - The rules list the track circuits of each line but do not place them. Their order, and the points in each, are assumed.
  - The approach tracks are taken to be 202T Down and 231T Up. Track 220T, under point 111 on the Down loop, is ours.
  - The calling-on delay is two minutes in para 9(c) and one in Appendix B. Two minutes is followed.
  - The text lets a starter clear only after the advanced starter, but the aspect charts show yellow behind red. The charts are followed.
  - For a train received on the Up loop, the Up chart and the text differ on the inner distant. The text is followed.
  - Gate 418 is mentioned but not described. It is taken not to be worked from here, so S18 shows no better than yellow.
  - The Up distant is also Gwalior's intermediate block signal. Only its aspects as a distant are shown.
  - The rules name the running lines but do not number them. The names of the distant and gate signals are ours.

yard:
  rightwards: down
  approach_locking: track
  timings: {calling_on: 120}

  roads:
    - row: 0
      run: [join 2GF(11)A, track 210AXT, trap 2GF(11)B left, stop-board SB3 left, plain BS2,
            shunt SH17 right, track 210AXT, trap 2GF(12)B right, join 2GF(12)A]
    - row: 1
      run: [derail, track 209T, point 104B left, stop-board SB2 left,
            track 210T, track 210AXT, point 2GF(11)A right, point 2GF(12)A left, track 219T,
            starter S5 right, track 220T, point 111B right, hump]
    - row: 2
      run: [from SLV, distant DN gate distant right, distant DN gate inner distant right,
            gate-signal DN gate right, gate 412, distant DN distant right, distant DN inner distant right,
            track 202T, home S2 right, track 203T, track 204T, gate 415,
            track 205T, point 101A right, track 206T, point 104A right, stop-board SB1 left,
            track 211T, track 212T,
            starter S4 right, track 222T, point 111A left, track 223T, point 113B left, shunt SH29 left,
            track 224T, advanced-starter S16 right, track 225T, track DN T1,
            distant DN IBS distant right, distant DN IBS inner distant right, ibs S18 right, track DN T2, to GWL]
    - row: 3
      run: [to SLV, track 259T, ibs S21 left, track 258T, distant UP IBS inner distant left,
            distant UP IBS distant left, track UP XT, gate 412, gate-signal UP gate left,
            distant UP gate inner distant left, distant UP gate distant left,
            track 255T, advanced-starter S22 left, track 254T, gate 415, shunt SH9 right,
            track 253T, point 101B left, track 252T, point 103A right, starter S35 left,
            track 242T, track 241T,
            shunt SH15 right, track 235T, point 112A left, track 234T, point 113A right, track 233T, block-limit left,
            track 232T, home S38 left, track 231T, distant UP inner distant left, distant UP distant left, from GWL]
    - row: 4
      run: [hump, track 249AXT, point 103B left, point 102A left, starter S34 left,
            track 237T, shunt SH14 right, track 236T, point 112B right, derail]
    - row: 5
      run: [buffer, plain BS1, track 249AXT, point 102B right, derail]

  lines:
    - {name: DN loop, title: Down loop, also: [DN LP], tracks: [210T, 210AXT, 219T], length_m: 688.2, platform: true}
    - {name: DN main, title: Down main, also: [DN MN], kind: main, tracks: [211T, 212T], length_m: 688.2}
    - {name: UP main, title: Up main, also: [UP MN], kind: main, tracks: [242T, 241T], length_m: 679.9}
    - {name: UP loop, title: Up loop, also: [UP LP], tracks: [237T], length_m: 679, platform: true}
    - {name: BS1, title: Ballast siding 1, also: [Ballast siding no. 1], kind: siding, tracks: [BS1], length_m: 20}
    - {name: BS2, title: Ballast siding 2, also: [Ballast siding no. 2], kind: siding, tracks: [BS2], length_m: 77}

  signals:
    S2: {calling_on: CO2}
    S38: {calling_on: CO38}
    S5: {shunt: SH5, yellow_only: true}
    S18: {yellow_only: true}
    S34: {yellow_only: true}
    SH17: {released_by: SH5}
    DN IBS distant: {green_behind_green: true}
    UP IBS distant: {green_behind_green: true}
    UP gate distant: {green_behind_green: true}

  points:
    "101": {emergency: true}
    "113": {emergency: true}
    2GF(11): {also: [GF 11]}
    2GF(12): {also: [GF 12]}

  tracks:
    210AXT: {axle_counter: true, counter: axle-counter-210AXT}
    249AXT: {axle_counter: true, counter: axle-counter-249AXT}
    UP XT: {axle_counter: true, counter: ib-axle-counter-SLV}
    DN T1: {axle_counter: true, counter: ib-axle-counter-GWL}
    DN T2: {axle_counter: true}
    224T: {also: [224AXT]}
    232T: {also: [232AXT]}

  gates:
    - name: "412"
      km: 1212/26-28
      kind: gate-signals
      section: SLV
      signals: [S22]
      closed_for_line_clear: [SLV, GWL]
      advise_before_line_clear: true
      rule: SWR 6.2 and 6.6(B)
    - {name: "415", km: 1215/18-20, closed_for_overlap: false, closed_for_line_clear: [SLV, GWL], rule: SWR 6.2 and App. A}

  crank_handles:
    - {name: CH1, also: [Group 1, "101", CH101], points: ["101"]}
    - {name: CH2, also: [Group 2, "102", CH102], points: ["102"]}
    - {name: CH3, also: [Group 3, "103", CH103], points: ["103"]}
    - {name: CH4, also: [Group 4, "104", CH104], points: ["104"]}
    - {name: CH11, also: [Group 11, "111", CH111], points: ["111"]}
    - {name: CH12, also: [Group 12, "112", CH112], points: ["112"]}
    - {name: CH13, also: [Group 13, "113", CH113], points: ["113"]}

  siding_keys:
    - name: 2GF(11)
      title: Ballast siding 2, Jhansi end
      also: [GF 11]
      points: [2GF(11)]
      ground_frame: true
      rule: SWR 8.7
    - name: 2GF(12)
      title: Ballast siding 2, Delhi end
      also: [GF 12]
      points: [2GF(12)]
      ground_frame: true
      rule: SWR 8.7
