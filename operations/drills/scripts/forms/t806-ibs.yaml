title: Shunting up to the IBS needs no block forward, and the order quotes a private number
rule: STLI SWR 8.5(c)
stations: [STLI]
steps:
  - {at: STLI, do: issue-form, form: T/806, train: LE1, signal: S18, refused: section-not-blocked}
  - {at: STLI, do: issue-form, form: T/806, train: LE1, signal: S16}
  - {at: STLI, check: form, name: T/806, has: [Up to the IBS, Private number, advanced starter at ON]}
  - {at: STLI, do: set-route, signal: S16, refused: shunting-order-open}
