title: Sithouli secures a load in every listed way, and assures control
rule: STLI SWR 7
stations: [STLI]
steps:
  - {at: STLI, do: stable-load, train: BCN, line: DN loop, securing: [chains, wedges], control_pn: 41, refused: not-secured}
  - {at: STLI, do: stable-load, train: BCN, line: DN loop, securing: [chains, wedges, coupled, hand-brakes, points-clamped], refused: control-not-assured}
  - {at: STLI, do: stable-load, train: BCN, line: DN loop, securing: [chains, wedges, coupled, hand-brakes, points-clamped], control_pn: 41}
  - {at: STLI, check: register, name: private-numbers, has: Stabled load secured}
