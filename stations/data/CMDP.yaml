code: CMDP
name: Chimidipalli
name_hindi: चिमिडिपल्ली
division: Waltair
railway: East Coast Railway
km: 63.861

neighbours:
  - code: BGHU
    name: Borra Guhalu
    direction: up
    line: single
    distance_km: 9.006
    km: [63.861, 72.867]
    running_minutes: {passenger: 14, goods: 20}  # assumed
    trolley_may_follow: false  # BGHU SWR 6.2.1.6

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Borra Guhalu is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Borra Guhalu and the length of the section.
