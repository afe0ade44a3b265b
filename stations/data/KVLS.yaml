code: KVLS
name: Karakavalasa
name_hindi: करकवलसा
division: Waltair
railway: East Coast Railway
km: 84.123

neighbours:
  - code: BGHU
    name: Borra Guhalu
    direction: down
    line: single
    distance_km: 11.256
    km: [84.123, 72.867]
    running_minutes: {passenger: 17, goods: 25}  # assumed
    trolley_may_follow: false  # BGHU SWR 6.2.1.6

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Borra Guhalu is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Borra Guhalu and the length of the section.
