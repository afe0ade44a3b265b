title: A reported defect means 10 km/h until certified, and no train once confirmed
rule: SR 6.07.01
stations: [BGHU, CMDP]
steps:
  - {at: CMDP, do: report-occurrence, kind: track-defect, neighbour: BGHU, km: 68/5, particulars: Lurch felt by 58502}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: CMDP, do: grant-line-clear, train: "58504"}
  - {at: BGHU, do: set-route, signal: S22, refused: train-not-cautioned}
  - {at: BGHU, do: issue-form, form: T/409, train: "58504"}
  - {at: BGHU, check: form, name: T/409, has: [68/5, 10 km/h, Stop dead]}
  - {at: BGHU, do: set-route, signal: S22}
  - {at: CMDP, do: track-examined, occurrence: CMDP/1, unsafe: true}
  - {at: BGHU, check: signal, name: S22, is: at-on}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP, refused: obstruction}
  - {at: CMDP, do: note-occurrence, occurrence: CMDP/1, duty: engineers, informed: SE (P.Way)}
  - {at: CMDP, do: close-occurrence, occurrence: CMDP/1, refused: no-certificate}
  - {at: CMDP, do: close-occurrence, occurrence: CMDP/1, certificate: SE (P.Way) certifies the track}
  - {at: BGHU, do: ask-line-clear, train: "58504", to: CMDP}
  - {at: CMDP, check: register, name: occurrences, has: [Track defect, confirmed, "Informed: SE (P.Way)"]}
