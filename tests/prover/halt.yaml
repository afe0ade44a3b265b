# A small yard with one of everything that the interlocking locks.
code: HLT
name: Halt
neighbours:
  - {code: WST, name: West, direction: down}
  - {code: EST, name: East, direction: up}
counters:
  - {name: route-release, title: Route release}
  - {name: point-operation, title: Point operation}
  - {name: calling-on, title: Calling-on}
yard:
  roads:
    - row: 0
      run: [buffer, plain siding, point 13B right, derail]
    - row: 1
      run: [join 11, track 11T, starter S6 left, track L1T, point 13A left, starter S5 right, track 12T, join 12]
    - row: 2
      run: [to WST, track 1AT, home S1 right, track 1T, advanced-starter S8 left, track 11T, point 11 right,
            starter S4 left, track L2T, starter S3 right, track 12T, point 12 left, shunt SH10 left, track 7T, gate G1,
            advanced-starter S7 right, track 2T, home S2 left, track 2AT, to EST]
  lines:
    - {name: "1", tracks: [L1T]}
    - {name: "2", kind: main, tracks: [L2T]}
    - {name: Siding, kind: siding, tracks: [siding]}
  signals:
    S1: {calling_on: C1}
    SH10: {only_to: ["1"]}
  gates:
    - {name: G1}
  siding_keys:
    - {name: K1, points: ["13"]}
  restrictions:
    - {while_train_from: [WST], bars: [{signal: SH10}]}
