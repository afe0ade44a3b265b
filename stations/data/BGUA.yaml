code: BGUA
name: Baiguda
name_hindi: बाईगुड़ा
division: Waltair
railway: East Coast Railway
km: 33.453

neighbours:
  - code: DMNJ
    name: Damanjodi
    direction: up
    line: single
    distance_km: 14.553
    km: [33.453, 18.9]
    running_minutes: {passenger: 16, goods: 24}  # assumed
    paper_authority: T/369(3b)  # DMNJ SWR 6.8 C

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Damanjodi is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Damanjodi and the length of the section.
