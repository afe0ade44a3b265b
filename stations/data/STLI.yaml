code: STLI
name: Sithouli
name_hindi: सिथौली
division: Jhansi
railway: North Central Railway
km: 1216.27

neighbours:
  - code: SLV
    name: Sandalpur
    direction: up
    line: double
    distance_km: 10.61
    distance_back_km: 7.47
    km: [1216.27, 1208.8]
    running_minutes: {passenger: 6, goods: 12}  # assumed
  - code: GWL
    name: Gwalior
    direction: down
    line: double
    distance_km: 8.56
    km: [1216.27, 1224.83]
    running_minutes: {passenger: 10, goods: 15}  # assumed

assumed:
  - Running times are estimates, not those of the working timetable.
