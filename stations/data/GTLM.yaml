code: GTLM
name: Gotlam
name_hindi: गोटलाम
division: Waltair
railway: East Coast Railway
km: 460.769

neighbours:
  - code: GRBL
    name: Garudabilli
    direction: down
    line: double
    distance_km: 5.953
    km: [460.769, 454.816]
    running_minutes: {passenger: 4, goods: 8}  # assumed
    cautious_minutes: [15, 36]  # GRBL SWR 9.4

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Garudabilli is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Garudabilli and the length of the section.
