title: T/609 is the train manager's to write, and is recorded when it is handed in
rule: GR 6.09
stations: [KVLS]
steps:
  - {at: KVLS, do: issue-form, form: T/609, train: "58501", refused: not-the-stations-form}
  - {at: KVLS, do: collect-form, form: t-609, train: "58501", details: {last_vehicle: "10432"}}
  - {at: KVLS, check: register, name: forms, has: [T/609, "58501", Train manager, "10432", Collected]}
