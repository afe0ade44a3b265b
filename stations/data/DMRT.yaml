code: DMRT
name: Dumuriput
name_hindi: डुमुरिपुट
division: Waltair
railway: East Coast Railway
km: 10.775

neighbours:
  - code: DMNJ
    name: Damanjodi
    direction: down
    line: single
    distance_km: 8.125
    km: [10.775, 18.9]
    running_minutes: {passenger: 10, goods: 15}  # assumed
    paper_authority: T/369(3b)  # DMNJ SWR 6.8 C

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Damanjodi is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Damanjodi and the length of the section.
