code: GWL
name: Gwalior
name_hindi: ग्वालियर
division: Jhansi
railway: North Central Railway
km: 1224.83

neighbours:
  - code: STLI
    name: Sithouli
    direction: up
    line: double
    distance_km: 8.56
    km: [1224.83, 1216.27]
    running_minutes: {passenger: 10, goods: 15}  # assumed
    intermediate_block: true

assumed:
  - Running times are estimates, not those of the working timetable.
  - Only the section to Sithouli is described, from the working rules of that station.
  - The kilometre of the station is worked out from that of Sithouli and the length of the section.
