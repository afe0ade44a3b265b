title: An instrument entered in the failure register puts both ends on identification numbers
rule: SR 6.02.06(1)
stations: [BGHU, CMDP]
steps:
  - {at: BGHU, do: report-failure, gear: block instrument CMDP, reason: Handle locked}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: BGHU, check: form, name: T/B 1425, has: [block telephone, Identification number]}
  - {at: CMDP, check: form, name: T/A 1425, has: [block telephone, Identification number, number of the enquiry]}
  - {at: CMDP, check: register, name: forms, has: Written on the reply from Borra Guhalu, lacks: Station master}
  - {at: BGHU, check: register, name: forms, has: Station master, lacks: Written on the reply}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: CMDP, check: irregularities, is: no-written-authority}
