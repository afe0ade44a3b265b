title: A train told in rear is stopped again only for what is new
rule: GR 4.09
stations: [CMDP, BGHU, KVLS]
steps:
  - {at: BGHU, do: gate-closed, gate: KK-20}
  - {at: BGHU, do: impose-caution, neighbour: KVLS, from_km: 80/1, to_km: 80/5, speed: 30, reason: Tunnel work}
  - {at: CMDP, do: ask-line-clear, train: "58501", to: BGHU}
  - {at: BGHU, do: grant-line-clear, train: "58501"}
  - {at: CMDP, do: issue-form, form: T/A 409, train: "58501", refused: restrictions-in-force}
  - {at: CMDP, do: issue-form, form: T/409, train: "58501"}
  - {at: CMDP, check: form, name: T/409, has: [Borra Guhalu – Karakavalasa, 80/1]}
  - {at: CMDP, do: train-left, train: "58501"}
  - {at: BGHU, do: ask-line-clear, train: "58501", to: KVLS}
  - {at: KVLS, do: grant-line-clear, train: "58501"}
  - {at: BGHU, do: set-route, signal: S21}
  - {at: KVLS, do: impose-caution, neighbour: BGHU, from_km: "82.5", to_km: "82.6", speed: 15, reason: Boulder}
  - {at: BGHU, do: set-route, signal: S21, refused: train-not-cautioned}
