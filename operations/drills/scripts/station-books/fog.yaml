title: The four parts of the detonator register, and the October assurance
rule: SR 3.61
stations: [BGHU]
starts: 2026-09-30 10:00
steps:
  - {at: BGHU, do: check-lights-and-power}
  - {at: BGHU, do: assure-fog-signalman, name: Porter B, regular: false, refused: not-regular}
  - {at: BGHU, do: assure-fog-signalman, name: Pointsman A}
  - {at: BGHU, do: assure-fog-signalman, name: Gangman C, department: engineering}
  - {at: BGHU, check: alarm, name: routine-duties, is: clear}
  - {wait: 86400}
  - {at: BGHU, do: check-clock}
  - {at: BGHU, check: alarm, name: routine-duties, is: raised}
  - {at: BGHU, do: assure-fog-signalman, name: pointsman a}
  - {at: BGHU, do: fog-began, signalmen: [Pointsman A, Gangman C], detonators: 8}
  - {at: BGHU, check: alarm, name: fog, is: raised}
  - {wait: 3600}
  - {at: BGHU, do: fog-cleared, used: 4}
  - {at: BGHU, do: test-detonators, quantity: 1}
  - {at: BGHU, do: receive-detonators, quantity: 5}
  - {at: BGHU, check: register, name: detonators, has: ["20 | 20", "4 | 16", "1 | 15", "5 | 20"]}
  - {at: BGHU, check: register, name: fog, has: ["11:00", "Pointsman A, Gangman C", "4"]}
  - {at: BGHU, check: register, name: detonator-tests, has: "Pointsman A, Gangman C | 8"}
  - {wait: 2678400}
  - {at: BGHU, do: fog-began, signalmen: [Pointsman A]}
  - {at: BGHU, check: irregularities, is: none}
  - {at: BGHU, do: fog-began, signalmen: [Gangman C]}
  - {at: BGHU, check: irregularities, is: no-fog-assurance}
  - {at: BGHU, do: withdraw-fog-signalman, name: Gangman C}
  - {at: BGHU, check: register, name: fog-signalmen, has: [Gangman C, Engineering, No longer posted]}
  - {at: BGHU, do: fog-cleared, used: 21}
  - {at: BGHU, check: irregularities, is: detonator-stock}
  - {at: BGHU, do: fog-cleared}
  - {at: BGHU, check: irregularities, is: no-fog}
