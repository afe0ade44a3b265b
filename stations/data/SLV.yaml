code: SLV
name: Sandalpur
name_hindi: संदलपुर
division: Jhansi
railway: North Central Railway
km: 1208.8

neighbours:
  - code: STLI
    name: Sithouli
    direction: down
    line: double
    distance_km: 7.47
    distance_back_km: 10.61
    km: [1208.8, 1216.27]
    running_minutes: {passenger: 6, goods: 12}  # assumed
    intermediate_block: true

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Sithouli is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Sithouli and the length of the section.
