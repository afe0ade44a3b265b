title: Track circuits are watched after a load has stood for more than ten hours
rule: BGHU SWR Appendix B 17
stations: [BGHU]
steps:
  - {at: BGHU, do: block-line, line: "3", reason: Rail renewal}
  - {at: BGHU, do: stable-load, train: BCN, line: "3", securing: [chains]}
  - {at: BGHU, do: stable-load, train: BOXN, line: "1", securing: [chains]}
  - {wait: 36001}
  - {at: BGHU, do: clear-stabled-load, train: BCN}
  # A block that was placed for another reason is still there.
  - {at: BGHU, do: unblock-line, line: "3"}
  - {at: BGHU, do: clear-stabled-load, train: BOXN}
  - {at: BGHU, do: set-route, signal: S2, line: "1", overlap: isolated}
  - {at: BGHU, check: alarm, name: watch-track-circuits, is: raised}
  - {at: BGHU, do: stable-load, train: BRN, line: "3", securing: [chains]}
  - {at: BGHU, do: train-left, train: BRN, to: KVLS}
  - {at: BGHU, check: irregularities, is: left-while-stabled}
