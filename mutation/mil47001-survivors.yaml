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

# Appendix C
- kind: missed
  reason: The originator sends no segment until it is asked for one. With type 2 that is silence, which accuses nobody.
  lines:
    outgoing-transfer.ts: ['this.round = Array.from']
- kind: missed
  reason: No scenario has more segments than the longest bit map has bits, which takes segments of under 266 octets.
  lines:
    outgoing-transfer.ts: ['this.round = missing.filter']
- kind: allowed
  reason: An originator may act on any Partial Acknowledgment, in the middle of a round or of type 2 too.
  lines:
    outgoing-transfer.ts: ["segment.type === 'partial-ack' && this.acknowledged"]
- kind: allowed
  reason: The standard sets no limit to the rounds in which the same segments are sent again.
  lines:
    outgoing-transfer.ts:
      [
        'const progress =',
        'this.mostAcknowledged = Math.max',
        'if (progress) this.tries',
        'else if (!this.mayTryAgain())',
      ]
- kind: allowed
  reason: An originator may poll with any segment or none, ask at once in place of a poll, and send at any pace.
  lines:
    outgoing-transfer.ts:
      [
        'const closing =',
        'pollFinal: Number(closing',
        'Math.max(this.due',
        'LOWER_HEADERS) * 8',
        'this.timer.at(closing',
      ]
- kind: unseen
  reason: It changes only the word with which the application is told of the end.
  lines:
    outgoing-transfer.ts:
      ["this.end('aborted by", "^this.end('acknowledged')", "this.end('sent')", "this.end('unanswered')"]
- kind: allowed
  reason: A receiver may acknowledge unasked and at any time, and type 2 as well.
  lines:
    reassembler.ts:
      - 'let completing = false'
      - 'if (!complete && !this.open.has(key))'
      - "if (type === 'ack-request' || (isData"
      - 'transfer.timer.at(host.now() + settings.accumulationTimeout)'
      - "if (transfer.header.type === 'data')"
- kind: allowed
  reason: The standard says neither how long nor how much a receiver holds, nor that it tells of a transfer that it drops.
  lines:
    reassembler.ts:
      - 'let complete = now'
      - 'if (complete) this.remember(key)'
      - 'open.set(key, Object.assign'
      - 'BOOKKEEPING;'
      - 'for (const oldest of open.keys())'
      - 'open.size <= settings.heldTransfers'
      - 'this.host.now() >= end'
      - 'private abort(key'
      - "if (transfer?.header.type === 'data')"
      - 'this.held -='
      - 'finished.size > FINISHED_LIMIT'
- kind: allowed
  reason: The standard does not say what a receiver makes of a Last Segment Number that changes.
  lines:
    reassembler.ts: ['known.header.last !== last']
- kind: unseen
  reason: A later test, the trimming of the bit map or the state of the transfer makes up for it.
  lines:
    reassembler.ts:
      - "else if (type !== 'ack-request') return"
      - 'if (!transfer.pieces.has(number))'
      - 'const span ='
      - 'Number(transfer?.pieces.has(start + index))'
      - '^if (!transfer) return'
