title: The key of the overhead switches has its own register, and leaves the interlocking alone
rule: STLI SWR Appendix G 3
stations: [STLI]
steps:
  - {at: STLI, do: give-key, key: overhead-switches, to: Traction linesman, reason: Isolator work, interferes: true, cosigned_by: sm2.stli}
  - {at: STLI, do: set-route, signal: S4}
  - {at: STLI, do: return-key, key: overhead-switches, cosigned_by: sm2.stli}
  - {at: STLI, do: work-overhead-switch, switch: SS-12, opened: true, pn: 31, reason: Parted wire}
  - {at: STLI, check: register, name: overhead-keys, has: [Traction linesman, Isolator work, SS-12, Opened, PN 31]}
  - {at: STLI, check: register, name: relay-room, lacks: Isolator}
