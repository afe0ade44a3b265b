code: GPI
name: Gajapatinagaram
name_hindi: गजपतिनगरम
division: Waltair
railway: East Coast Railway
km: 444.581

neighbours:
  - code: GRBL
    name: Garudabilli
    direction: up
    line: double
    distance_km: 10.235
    km: [444.581, 454.816]
    running_minutes: {passenger: 7, goods: 14}  # assumed
    cautious_minutes: [25, 64]  # GRBL SWR 9.4

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Garudabilli is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Garudabilli and the length of the section.
