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

counters:
  - {name: point-operation, title: "Emergency point operation (EWN)", rule: SWR App. B 5(d)}
  - {name: route-release, title: "Emergency route release (EUUYN)", rule: SWR App. B 5(d)}
  - {name: overlap-release, title: "Overlap release (OYN)", rule: SWR App. B 5(d)}
  - {name: sub-route-release, title: "Emergency sub-route release (EUYN)", rule: SWR App. B 5(d)}
  - {name: calling-on, title: "Calling-on signals (COGGN)", rule: SWR App. B 5(d)}
  - {name: ib-axle-counter-SLV, title: "Axle counter reset, Up advanced starter to Up IBS (UP XT)", rule: SWR App. B 5(d)}
  - {name: axle-counter-210axt, title: "Axle counter reset, Down loop (210AXT)", rule: SWR App. B 5(d)}
  - {name: axle-counter-249axt, title: "Axle counter reset, points 102 and 103 (249AXT)", rule: SWR App. B 5(d)}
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
  - Running times are estimates, not those of the working timetable.
  - The kilometre of Sandalpur is worked out along the Down line. The Up line is longer.
