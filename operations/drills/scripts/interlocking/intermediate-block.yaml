title: A second train is signalled as far as the IBS
rule: STLI SWR 6.6(A)
stations: [STLI, GWL]
steps:
  - {at: STLI, do: ask-line-clear, train: "12615", to: GWL}
  - {at: STLI, do: set-route, signal: S18, refused: no-line-clear}
  - {at: GWL, do: grant-line-clear, train: "12615"}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, do: set-route, signal: S18}
  - {at: STLI, do: train-left, train: "12615"}
  - {at: STLI, check: signal, name: S16, is: red}
  - {at: STLI, check: signal, name: S18, is: taken-off}
  - {at: STLI, do: set-route, signal: S16, refused: train-in-section}
  - {wait: 240}
  - {at: STLI, do: train-passed-ibs, train: "12615"}
  - {at: STLI, check: signal, name: S18, is: red}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, do: train-left, train: "12617", to: GWL}
  - {at: STLI, do: set-route, signal: S18, refused: no-line-clear}
  - {wait: 300}
  - {at: GWL, do: train-arrived, train: "12615"}
  - {at: GWL, do: close-section, train: "12615"}
  - {at: STLI, do: train-at-signal, train: "12617", signal: S18}
  - {at: STLI, do: ask-line-clear, train: "12617", to: GWL}
  - {at: GWL, do: grant-line-clear, train: "12617"}
  - {at: STLI, do: set-route, signal: S18}
  - {at: STLI, do: train-passed-ibs, train: "12617"}
  - {at: STLI, do: set-route, signal: S16}
  - {at: STLI, check: irregularities, is: none}
