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

assumed:
  - Running times are estimates, not those of the working timetable.
