# A junction with three neighbours: double line to the west, and two single lines to the east.
#
#                 ,---[ loop ]---.
#  from WEST --+--+---[ main ]---+--+--- to EAST
#    to WEST --'                    `--- to SOUTH
code: JN
name: Test Junction
neighbours:
  - {code: WEST, name: West, direction: down, line: double}
  - {code: EAST, name: East, direction: up}
  - {code: SOUTH, name: South, direction: up}
counters:
  - {name: route-release, title: Route release}
yard:
  roads:
    - row: 0
      run: [hump, track 12BT, point 12B left, starter S6 left, track L1T, point 30A right, starter S5 right,
            track 13BT, point 13B right, hump]
    - row: 1
      run: [from WEST, track 1AT, home S1 right, track 1T, track 11T, point 11 left, point 12A right,
            starter S8 left, track L2T, starter S7 right, track 13T, point 13A left, point 14 right,
            track 9AT, advanced-starter S9 right, track 2T, home S2 left, track 2AT, to EAST]
    - row: 2
      run: [to WEST, track 10T, advanced-starter S10 left, track 10AT, join 11]
    - row: 2
      run: [join 14, track 15AT, advanced-starter S15 right, track 4T, home S4 left, track 4AT, to SOUTH]
    - row: 3
      run: [derail, plain goods, point 30B left, buffer]
  lines:
    - {name: "1", tracks: [L1T]}
    - {name: "2", kind: main, tracks: [L2T]}
    - {name: goods, kind: siding, tracks: [goods]}
  siding_keys:
    - {name: K30, points: ["30"], signals: [S5]}
