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

counters:
  - {name: route-release, title: Emergency route release, rule: SWR App. B 4.1}
  - {name: point-operation, title: Emergency point operation, rule: SWR App. B 4.2.1}
  - {name: crank-handle, title: Emergency crank handle release, rule: SWR App. B 4.2.3}
  - {name: axle-counter-BGUA, title: "Axle counter reset, Baiguda section", rule: SWR App. B 5.1}
  - {name: axle-counter-DMRT, title: "Axle counter reset, Dumuriput section", rule: SWR App. B 5.1}

keys:
  - {name: relay-room, title: Relay room, rule: SWR 4.2}

private_sidings:
  - {name: NALCO, rule: SWR App. H}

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
  - Running times are estimates, not those of the working timetable.
  - The rules hold three versions of Appendix B. The first, for electronic interlocking, is followed.
