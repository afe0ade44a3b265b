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
  - code: DMRT
    name: Dumuriput
    direction: up
    line: single
    distance_km: 8.125
    km: [18.9, 10.775]
    running_minutes: {passenger: 10, goods: 15}  # assumed

assumed:
  - Running times are estimates, not those of the working timetable.
