# Why mutants of the reference peers of MIL-STD-2045-47001 survive. run.js gives the form of this file.

- kind: unseen
  reason: >-
    A codec says only whether it accepts. These change the CANTPRO reason, the bodies, or a part that only the station
    calls, or they change nothing.
  lines:
    validation.ts:
      - 'for (const { references = [], markings = [], security } of'
      - 'keyTokens?.data.length ?? 0) <= 17'
      - 'identification ?? { number: 1 }'
      - 'if (messages.length === 1 && !only?.response)'
      - 'parts?.entries() ?? []'
      - 'identities(messages, parts ?? [])'
      - "const bodies: Validation['bodies'] = []"
      - '(bodiesOf(pdu) ?? []).entries()'
      - 'compression === 0 ? CANTPRO.lzw'
      - '^return { pdu, bodies };'
      - 'bodies: [], reason:'
      - 'export function reasonToRefuse'

- kind: allowed
  reason: >-
    The texts leave these open, so no scenario asks a codec: a reply with version 15 that goes on or is redistributed, the
    wrapping of LZ-77 in B, how much bodies may unpack to, one message beyond what Message Size can state, and a
    redistribution header before messages that differ or that are marked with text.
  lines:
    validation.ts:
      - 'version === REPLY && userData.length > 0'
      - 'room, version === B)'
      - 'room -= unpacked.body.length'
      - 'yield length <= 1_048_575'
      - 'originals.length > 0'
      - 'yield originals.some('
      - 'originals.some(({ marking })'
      - 'const common ='
      - 'common.length === lists.flat().length'

- kind: missed
  reason: >-
    B and C allow a VMF message without its identification, which another codec refuses, and C any subtype outside VMF.
    No scenario demands that these be accepted.
  lines:
    validation.ts:
      - 'if (version === C && format === VMF)'
      - 'if (format === VMF) return has(identification)'
