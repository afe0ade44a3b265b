title: The section either side of an IBS is one, and the reply of a neighbour on paper accounts for the trains
rule: SR 6.02.03, STLI SWR 9.1
stations: [STLI]
steps:
  - {at: STLI, do: communication-failed, neighbour: SLV}
  - {at: STLI, do: issue-form, form: T/C 602, train: "12002", to: SLV}
  - {at: STLI, check: form, name: T/C 602, has: one block section}
  - {at: STLI, do: train-left, train: "12002"}
  - {at: STLI, do: train-passed-ibs, train: "12002"}
  - {at: STLI, do: issue-form, form: T/C 602, train: "12004", to: SLV, refused: interval-not-over}
  - {wait: 1800}
  - {at: STLI, do: issue-form, form: T/C 602, train: "12004", to: SLV}
  - {at: STLI, do: train-left, train: "12004"}
  - {at: STLI, do: train-arrived, train: "12002", heard_from: SLV}
  - {at: STLI, do: communication-restored, neighbour: SLV}
  - {at: STLI, do: issue-form, form: T/I 602, train: "12004"}
  - {at: STLI, do: accept-normal-working, neighbour: SLV, heard_from: SLV, pn: 35}
  - {at: STLI, check: alarm, name: total-interruption, is: raised}
  - {wait: 1800}
  - {at: STLI, do: close-section, train: "12004", heard_from: SLV, pn: 76}
  - {at: STLI, do: close-section, train: "12002", heard_from: SLV, pn: 19}
  - {at: STLI, check: alarm, name: total-interruption, is: clear}
  - {at: STLI, check: irregularities, is: none}
