title: A train that crosses a handle's points is entered in its register even with no clamping entered
rule: BGHU SWR Appendix B 22
stations: [BGHU]
steps:
  - {at: BGHU, do: take-crank-handle, handle: CH2, reason: Point 35 will not set}
  - {at: BGHU, do: ask-line-clear, train: "58501", heard_from: CMDP}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: train-left, train: "58501", heard_from: CMDP}
  - {wait: 900}
  - {at: BGHU, do: train-arrived, train: "58501", line: "2"}
  - {at: BGHU, check: register, name: crank-handle, has: [No clamping entered, "58501"]}
