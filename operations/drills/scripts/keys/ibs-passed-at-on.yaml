title: After an IBS is passed at ON, nothing follows until the train is in and both ends have reset
rule: STLI SWR Appendix B 7.1
stations: [STLI, GWL]
steps:
  - {at: STLI, do: train-left, train: "12615", to: GWL}
  - {wait: 240}
  - {at: STLI, do: authorise-past-ibs, train: "12615", refused: no-line-clear}
  - {at: STLI, do: train-passed-ibs, train: "12615"}
  - {at: STLI, check: irregularities, is: ibs-passed-at-on}
  - {at: GWL, check: alarm, name: ibs-passed-at-on, is: raised}
  - {at: STLI, do: set-route, signal: S16, refused: ibs-passed-at-on}
  - {at: STLI, do: reset-axle-counter, neighbour: GWL, reason: Passed at ON, refused: train-in-section}
  - {wait: 300}
  - {at: GWL, do: train-arrived, train: "12615"}
  - {at: GWL, do: close-section, train: "12615"}
  - {at: GWL, do: reset-axle-counter, neighbour: STLI, reason: Passed at ON}
  - {at: STLI, do: set-route, signal: S16, refused: ibs-passed-at-on}
  - {at: STLI, do: reset-axle-counter, neighbour: GWL, reason: Passed at ON}
  - {at: STLI, check: counter, name: ibs-passed-GWL, is: 1}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, check: register, name: ibs-working, has: ["12615", "10:00", No line clear, "10:04", "10:09", SM Sithouli]}
