title: A loco pilot is authorised past a defective IBS, which then closes the IB post
rule: STLI SWR Appendix B 7 and 7.1(D)
stations: [STLI, GWL]
steps:
  - {at: STLI, do: ask-line-clear, train: "12615", to: GWL}
  - {at: GWL, do: grant-line-clear, train: "12615"}
  - {at: STLI, do: authorise-past-ibs, train: "12615", refused: not-at-ibs}
  - {at: STLI, do: train-left, train: "12615"}
  - {wait: 240}
  - {at: STLI, do: authorise-past-ibs, train: "12615"}
  - {at: STLI, do: ibs-passed-at-on, train: "12615"}
  - {wait: 300}
  - {at: GWL, do: train-arrived, train: "12615"}
  - {at: GWL, do: close-section, train: "12615"}
  - {at: STLI, do: reset-axle-counter, neighbour: GWL, reason: Signal defective}
  - {at: GWL, do: reset-axle-counter, neighbour: STLI, reason: Signal defective}
  - {at: STLI, check: register, name: ibs-working, has: ["12615", Signal defective]}
  - {at: STLI, check: irregularities, is: none}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, do: report-failure, gear: DN IBS distant, reason: No light}
  - {at: STLI, do: set-route, signal: S16, refused: gear-failed}
