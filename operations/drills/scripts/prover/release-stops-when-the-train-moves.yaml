title: A train that moves on stops an emergency release, although a failure has already dropped that track
rule: BGHU SWR Appendix B 5.1
stations: [BGHU]
steps:
  - {at: BGHU, do: track-changed, track: L1T1, occupied: true}
  - {at: BGHU, do: set-route, signal: S10}
  # The first track fails for a moment, and the release is begun.
  - {at: BGHU, do: track-changed, track: 10T, occupied: true}
  - {at: BGHU, do: release-route, signal: S10, reason: Track failure}
  - {at: BGHU, do: track-changed, track: 10T, occupied: false}
  - {wait: 110}
  - {at: BGHU, do: track-changed, track: 10T, occupied: true}
  - {wait: 10}
  - {at: BGHU, do: move-point, point: "35", position: normal, refused: point-locked}
  - {at: BGHU, do: release-route, signal: S10, reason: The train has stopped}
  - {wait: 120}
  - {at: BGHU, do: move-point, point: "35", position: normal}
