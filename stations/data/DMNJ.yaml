code: DMNJ
name: Damanjodi
name_hindi: दामनजोड़ी
division: Waltair
railway: East Coast Railway
km: 18.9

neighbours:
  - code: BGUA
    name: Baiguda
    direction: down
    line: single
    distance_km: 14.553
    km: [18.9, 33.453]
    running_minutes: {passenger: 16, goods: 24}  # assumed
    paper_authority: T/369(3b)  # DMNJ SWR 6.8 C
  - code: DMRT
    name: Dumuriput
    direction: up
    line: single
    distance_km: 8.125
    km: [18.9, 10.775]
    running_minutes: {passenger: 10, goods: 15}  # assumed
    paper_authority: T/369(3b)  # DMNJ SWR 6.8 C

rules:
  line-clear: SWR 6.2
  simultaneous-movements: SWR 6.4
  point-operation: SWR App. B 3.3
  calling-on: SWR App. B 9.1
  crank-handle: SWR App. B 11
  overlap-release: SWR App. B 3.7
  route-release: SWR App. B 4.1
  emergency-point-operation: SWR App. B 4.2
  emergency-crank-handle: SWR App. B 4.2.3
  line-block: SWR App. B 4.4.1
  panel-key: SWR App. B 3.2
  route-clear: SWR App. B 10
  last-stop-signal: SWR App. B 22.3
  home-signal-back: SWR App. B 22.1
  point-alarm: SWR 6.2.1.1
  axle-counter: SWR App. B 5.1
  relay-room: SWR 4.2
  crank-handle-issue: SWR App. B 21.6 and 21.7
  stabling: SWR 7.0
  long-stabling: SWR App. B 12
  assurance: SWR 6.1.3

counters:
  - {name: route-release, title: Emergency route release, rule: SWR App. B 4.1}
  - {name: point-operation, title: Emergency point operation, rule: SWR App. B 4.2.1}
  - {name: crank-handle, title: Emergency crank handle release, rule: SWR App. B 4.2.3}
  - {name: axle-counter-BGUA, title: "Axle counter reset, Baiguda section", rule: SWR App. B 5.1}
  - {name: axle-counter-DMRT, title: "Axle counter reset, Dumuriput section", rule: SWR App. B 5.1}

keys:
  - {name: relay-room, title: Relay room, rule: SWR 4.2}

private_sidings:
  - {name: NALCO, lines: ["4", "5", "6", "7", "8", "9"], rule: SWR App. H}

equipment:
  - {item: Detonators, quantity: 20}
  - {item: Tri-colour lamps, quantity: 4}
  - {item: Sets of hand signal flags, quantity: 4}
  - {item: Clamps with padlocks, quantity: 10}
  - {item: Safety chains with padlocks, quantity: 6}
  - {item: Fire and sand buckets, quantity: 5}
  - {item: First aid box, quantity: 1}
  - {item: Stretcher, quantity: 1}
  - {item: Blanket, quantity: 1}
  - {item: Fire extinguishers, quantity: 1}
  - {item: Skids, quantity: 4}
  - {item: Reminder collars, quantity: 6}

assumed:
  - The yard diagram was not available. The layout is rebuilt from the text of the working rules.
  - Running times are estimates, not those of the working timetable.
  - The rules hold three versions of Appendix B. The first, for electronic interlocking, is followed.
  - The home signals are not numbered. They are taken as S1 and C1 from Baiguda, and S2 and C2 from Dumuriput.
  - Para 2.3 has the old numbers of the advanced starters. They are S47 to Dumuriput and S48 to Baiguda.
  - Para 2.5.1 lists line 8 twice. The second is line 9.
  - The rules give the points only by crank handle. What each one joins is assumed, to fit those groups and para 6.4.
  - Para 6.4 ends the Up overlaps of lines 6 to 8 at derailing switch 61, which is at the other end. They end at 62.
  - Only tracks 1AT, 2AT, 1T and 2T are named. The others are ours, and are drawn wide where that bars a movement that para 6.4 does not list.
  - The calling-on signals below the Up starters are not numbered, and take the numbers of their starters.
  - The spur behind SH5, and the cripple siding's place on line 9, are assumed. SH42 and SH139 cannot be placed, and are left out.
  - The goods siding's control is 106 in para 2.5 and 89 in Appendix B. It answers to both.

yard:
  rightwards: up
  approach_locking: dead
  calling_on_release: arrival
  timings: {calling_on: 120}

  roads:
    - row: 0
      run: [join 89A, plain GS, trap 89B left, plain GS, trap 89C right, join 89D]
    - row: 1
      run: [buffer, plain spur, shunt SH5 right, track 79T, trap 81 right, join 79]
    - row: 1
      run: [buffer, track 77BT, point 77B left, starter S18 left, track L1T, point 89A right, point 89D left,
            starter S39 right, track 54T, join 54]
    - row: 2
      run: [to BGUA, distant UP distant right, track 1AT, home S1 right, track 1T, advanced-starter S48 left,
            track 53T, point 53 right, shunt SH9 right, track 79T, point 79 left,
            track 59T, point 59A right, track 77AT, point 77A right, starter S20 left, track L2T,
            starter S37 right, track 54T, point 54 left, track 52AT, point 52A left, shunt SH8 left,
            track 47AT, advanced-starter S47 right, track 2T, home S2 left, track 2AT, distant DN distant left, to DMRT]
    - row: 3
      run: [join 53, track 53T, join 57]
    - row: 3
      run: [derail, track 59T, point 59B left, starter S22 left, track L3T,
            starter S35 right, track 56T, point 56 left, point 52B right, hump]
    - row: 4
      run: [join 87A, plain BV, trap 87B left, plain BV, trap 87C right, join 87D]
    - row: 5
      run: [beyond NALCO, plain NALCO line, shunt SH3 right, track 57T, trap 51 right, point 57 left, shunt SH7 right,
            track 55T, point 55 right, trap 61 left, shunt SH38 left, track 71T, point 71 right,
            starter S26 left, track L4T, point 87A right, point 87D left,
            starter S33 right, track 62T, point 68 left, point 66 right, trap 62 right, join 56]
    - row: 6
      run: [join 51, track 57T, hump]
    - row: 6
      run: [join 71, track 71T, point 73 right, starter S28 left, track L5T,
            starter S31 right, track 62T, point 70 left, join 68]
    - row: 6
      run: [join 66, track 62T, shunt SH10 left, plain neck, buffer]
    - row: 7
      run: [join 73, track 71T, starter S30 left, track L6T, starter S29 right, track 62T, point 72 left, join 70]
    - row: 8
      run: [join 55, track 55T, trap 63 left, shunt SH40 left, track 67T, point 67 right, starter S32 left, track L7T,
            starter S27 right, track 62T, point 74 left, join 72]
    - row: 9
      run: [join 67, track 67T, point 69 right, starter S34 left, track L8T,
            starter S25 right, track 62T, point 64A left, join 74]
    - row: 10
      run: [join 69, track 67T, starter S36 left, track L9T, point 88A right,
            starter S23 right, track 62T, point 64B right, derail]
    - row: 11
      run: [join 88A, plain CS, trap 88B left, plain CS, buffer]

  lines:
    - {name: "1", title: First loop, also: [1st loop], tracks: [L1T], length_m: 733, platform: true}
    - {name: "2", title: Main line, kind: main, tracks: [L2T], length_m: 728}
    - {name: "3", title: Second loop, also: [2nd loop], tracks: [L3T], length_m: 852}
    - {name: "4", tracks: [L4T], length_m: 662}
    - {name: "5", tracks: [L5T], length_m: 707}
    - {name: "6", tracks: [L6T], length_m: 786}
    - {name: "7", tracks: [L7T], length_m: 770}
    - {name: "8", tracks: [L8T], length_m: 727}
    - {name: "9", tracks: [L9T], length_m: 760}
    - {name: Goods siding, kind: siding, tracks: [GS], length_m: 120}
    - {name: BV siding, title: Brake van siding, kind: siding, tracks: [BV], length_m: 100}
    - {name: Cripple siding, also: [Cripple line], kind: siding, tracks: [CS]}
    - {name: Neck, title: Shunting neck, kind: siding, tracks: [neck]}
    - {name: Spur, kind: siding, tracks: [spur]}
    - {name: NALCO, title: NALCO siding, kind: siding, tracks: [NALCO line]}

  signals:
    S1: {calling_on: C1}
    S2: {calling_on: C2}
    S18: {shunt: SH18}
    S20: {shunt: SH20}
    S22: {shunt: SH22}
    S26: {shunt: SH26}
    S28: {shunt: SH28}
    S30: {shunt: SH30}
    S32: {shunt: SH32}
    S34: {shunt: SH34}
    S36: {shunt: SH36}
    S23: {shunt: SH23, calling_on: C23}
    S25: {shunt: SH25, calling_on: C25}
    S27: {shunt: SH27, calling_on: C27}
    S29: {shunt: SH29, calling_on: C29}
    S31: {shunt: SH31, calling_on: C31}
    S33: {shunt: SH33, calling_on: C33}
    S35: {shunt: SH35, calling_on: C35}
    S37: {shunt: SH37, calling_on: C37}
    S39: {shunt: SH39, calling_on: C39}

  points:
    "61": {also: [DS 61]}
    "62": {also: [DS 62]}
    "63": {also: [DS 63]}
    "64": {also: [DS 64]}

  crank_handles:
    - {name: CH1, points: ["51", "55", "57"]}
    - {name: CH2, points: ["53", "77"]}
    - {name: CH3, points: ["59"]}
    - {name: CH4, points: ["79", "81"]}
    - {name: CH5, points: ["61", "71", "73"]}
    - {name: CH6, points: ["63", "67", "69"]}
    - {name: CH7, points: ["52", "56"]}
    - {name: CH8, points: ["54"]}
    - {name: CH9, points: ["62", "64", "66", "68", "70", "72", "74"]}

  siding_keys:
    - {name: "87", title: Brake van siding, also: [BV siding], points: ["87"], rule: SWR App. B 3.6}
    - {name: "88", title: Cripple siding, also: [Cripple siding], points: ["88"], rule: SWR App. B 3.6}
    - {name: "89", title: Goods siding, also: [Goods siding, "106"], points: ["89"], signals: [S18], rule: SWR 2.5(C)}
