title: A power failure is followed up, and dark signals are defective
rule: GR 3.68
stations: [BGHU]
steps:
  - {at: BGHU, do: power-failed, supply: at}
  - {at: BGHU, check: alarm, name: power-failure, is: raised}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {wait: 120}
  - {at: BGHU, do: follow-up-power-failure, supply: at, done: [power-staff-told, signal-staff-told]}
  - {at: BGHU, check: alarm, name: power-failure, is: clear}
  - {at: BGHU, do: power-failed, supply: local, signals_dark: true}
  - {at: BGHU, check: signal, name: S2, is: at-on}
  - {at: BGHU, do: release-route, signal: S2, reason: Signals dark}
  - {wait: 120}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated, refused: signals-dark}
  - {at: BGHU, do: power-restored, supply: local}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, check: register, name: power-failures, has: [Catenary, "10:02 | 10:02", Local supply, "10:04", Signals dark]}
