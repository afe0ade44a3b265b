title: A stabled load blocks its line, and needs a live engine on the main line
rule: BGHU SWR 6.2.1.6
stations: [BGHU]
steps:
  - {at: BGHU, do: stable-load, train: BOXN 1, line: "2", securing: [chains], refused: no-live-engine}
  - {at: BGHU, do: stable-load, train: BOXN 1, line: "2", live_engine: true, refused: not-secured}
  - {at: BGHU, do: stable-load, train: BOXN 1, line: "2", live_engine: true, securing: [hand-brakes]}
  - {at: BGHU, do: stable-load, train: BOXN 1, line: "1", securing: [chains], refused: already-stabled}
  - {at: BGHU, do: stable-load, train: BOXN 2, line: "1", vehicles: 58, securing: [chains, wedges]}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated, refused: true}
  - {at: BGHU, do: unblock-line, line: "1", refused: load-stabled}
  - {at: BGHU, check: register, name: tsr, has: "Line 1 blocked: stabled load BOXN 2"}
  - {wait: 36000}
  - {at: BGHU, do: clear-stabled-load, train: BOXN 2}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, check: alarm, name: watch-track-circuits, is: clear}
  - {at: BGHU, check: register, name: stabled-loads, has: [BOXN 2, "58", Chained and padlocked, Wedges, "20:00"]}
  - {at: BGHU, check: irregularities, is: none}
