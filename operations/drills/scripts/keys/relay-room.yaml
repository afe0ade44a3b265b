title: The relay room key goes out against two signatures, and interference makes the station non-interlocked
rule: DMNJ SWR 4.2
stations: [DMNJ]
steps:
  - {at: DMNJ, do: give-key, key: relay-room, to: esm.dmnj, reason: Inspection, interferes: false, refused: cosigner-missing}
  - {at: DMNJ, do: give-key, key: relay-room, to: Inspector, reason: Inspection, interferes: false, cosigned_by: sm2.dmnj, refused: wrong-cosigner}
  - {at: DMNJ, do: give-key, key: relay-room, to: sm2.dmnj, reason: Inspection, interferes: false, cosigned_by: esm.dmnj, refused: wrong-cosigner}
  - {at: DMNJ, do: give-key, key: Relay room key, to: esm.dmnj, reason: Inspection, interferes: false, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: key, name: relay-room, is: out}
  - {at: DMNJ, check: alarm, name: key-out, is: raised}
  - {at: DMNJ, do: give-key, key: relay-room, to: esm.dmnj, reason: Again, interferes: false, cosigned_by: esm.dmnj, refused: key-out}
  - {at: DMNJ, do: set-route, signal: S20}
  - {at: DMNJ, do: return-key, key: relay-room, refused: cosigner-missing}
  - {at: DMNJ, do: return-key, key: relay-room, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: alarm, name: key-out, is: clear}
  - {at: DMNJ, do: give-key, key: relay-room, to: Section engineer, reason: Relay change, interferes: true, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: signal, name: S20, is: at-on}
  - {at: DMNJ, do: set-route, signal: S20, refused: non-interlocked}
  - {at: DMNJ, do: return-key, key: relay-room, cosigned_by: esm.dmnj}
  - {at: DMNJ, do: set-route, signal: S20}
  - {at: DMNJ, do: give-key, key: relay-room, to: esm.dmnj, reason: No declaration, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: alarm, name: non-interlocked, is: raised}
  - {at: DMNJ, do: return-key, key: relay-room, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: register, name: relay-room, has: [Inspection, No interference, SM Damanjodi, ESM, SM Damanjodi, ESM, Relay change, non-interlocked]}
  - {at: DMNJ, check: register, name: tsr, has: [key given, key returned]}
  - {at: DMNJ, check: irregularities, is: none}
  - {at: DMNJ, do: return-key, key: relay-room, cosigned_by: esm.dmnj}
  - {at: DMNJ, check: irregularities, is: key-not-out}
