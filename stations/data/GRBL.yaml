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
  - code: GTLM
    name: Gotlam
    direction: up
    line: double
    distance_km: 5.953
    km: [454.816, 460.769]
    running_minutes: {passenger: 4, goods: 8}  # assumed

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
  - Running times are estimates, not those of the working timetable.
  - The rules give the station's kilometre as both 454.816 and 854.816. The first agrees with its gates.
