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
      - 'bitMap: bits.slice(0'
      - 'Number(transfer?.pieces.has(start + index))'
      - '^if (!transfer) return'

# S/R Basic of revision D.
- kind: missed
  reason: No scenario sends the originator a PDU of a transfer in the other direction with its own serial number.
  lines:
    basic/outgoing.ts: ["else if (segment.type === 'partial-ack')"]
- kind: missed
  reason: >-
    Its application takes a transfer that succeeded for one that failed, and does not retransmit the message. That leaves
    the scenario undecided.
  lines:
    basic/outgoing.ts: ["segment.type === 'complete-ack'"]
- kind: missed
  reason: >-
    The wait for an answer is held to its equations only before any loss, and this measures a window that has no new
    segment.
  lines:
    basic/outgoing.ts: ['if (measuringSince === undefined)']
- kind: missed
  reason: No scenario sends all segments again after the end of a transfer, to see that they are not handed on.
  lines:
    basic/incoming.ts: ["if (this.status !== 'active') {"]
- kind: allowed
  reason: The procedure of C.3.5.4.3 opens a window on any Partial Acknowledgment, and Basic has no pace.
  lines:
    basic/outgoing.ts: ['if (this.window.length > 0', 'if (!closing) this.pacer']
- kind: allowed
  reason: >-
    It takes a PDU that no sound peer sends, and to which the text gives no answer: a Partial Acknowledgment of all
    segments, an impossible or changed number, a last segment that is too long, or a copy with other data.
  lines:
    basic/outgoing.ts: ['outstanding.size === 0 &&']
    basic/incoming.ts: ['if (last !== this.last', 'if (!pieces.has(number))']
    basic/destination.ts: ['number >= 1 && number <= last']
- kind: allowed
  reason: >-
    The text does not say how long a transfer is remembered, or how much a destination has to hold. It may abort at will,
    also for a segment that comes before the first (C.3.5.4.5).
  lines:
    basic/incoming.ts: ['this.held +=', "!== 'active') return false"]
    basic/destination.ts:
      - 'const forgotten'
      - 'else if (segment.pollFinal)'
      - 'for (const [oldest, each]'
      - 'REMEMBERED) break'
      - 'private makeRoom'
      - 'let [count, octets]'
      - 'for (const each of [...active]'
      - "if (each.status === 'active'"
      - "if (each.status !== 'active')"
- kind: unseen
  reason: Only the application learns how a transfer has ended.
  lines:
    basic/outgoing.ts: ["this.end('aborted by the receiver')", "this.end('unanswered')", "this.end('sent')"]
- kind: unseen
  reason: The same PDUs result.
  lines:
    basic/outgoing.ts: ['private window', 'else if (number > this.highestSent)', 'if (closing) this.measuringSince']
    basic/incoming.ts:
      ['this.size =', 'if (whole) this.deliver', "^if (this.status === 'active')", 'const length = Math.min(LONGEST']

# Messages
- kind: missed
  reason: The station sends nothing at all, or does not listen. That leaves the scenarios undecided, and accuses nobody.
  lines:
    originator.ts: ['): Delivery {', 'const transmit = ']
    transport.ts: ["if (settings.transport === 'tcp')", 'send(data: Buffer, to: Endpoint', 'if (this.streams) this']
    streams.ts:
      - '^) {'
      - 'if (connection) writeTo'
      - 'else if (queues.has(key))'
      - '^else {'
      - 'queues.set(key'
      - 'private connect('
      - 'const flush ='
      - 'const queue ='
      - 'const accept ='
      - 'flush(connection)).at'
- kind: missed
  reason: An originator sends one message in a scenario, so that no two of its DTGs are compared.
  lines:
    originator.ts: ['this.lastStamp + 1']
- kind: unseen
  reason: The station sends one response in a PDU, so that all of them are routine if one is.
  lines:
    station.ts: ['const routine =']
- kind: allowed
  reason: Any extension will do, and any Perishability DTG that is later than the timer.
  lines:
    originator.ts:
      - 'Math.floor(now / SECOND) * EXTENSIONS'
      - 'originatorDtg: message.originatorDtg ??'
      - 'retransmissions > 0 ? outlasting'
      - 'if (!ackRequest?.machine || !originatorDtg'
      - 'const earliest ='
      - 'Math.max(earliest'
- kind: allowed
  reason: A header may always have its sizes, any data may go in segments, and serial numbers may come in any order.
  lines:
    originator.ts: ['? withHeaderSize(pdu)']
    station.ts: ['const large =', 'const back =', 'const sized =', 'const segmentAck =']
    transport.ts: ['this.serial++', "data.length > settings.segmentSize || options.segmentAck === 'always'"]
- kind: allowed
  reason: A message whose transfer has failed may be sent again, and any acknowledgment may end the retransmissions of a block.
  lines:
    originator.ts: ["if (ending !== 'sent'", 'if (!open.delete(']
- kind: allowed
  reason: The standard names no encoding for the quality of service.
  lines:
    transport.ts: ['if (trafficClass !== undefined)']
- kind: allowed
  reason: The handling of connections is only advice (6.3 of D). A response may open its own, and either side may close or keep one.
  lines:
    streams.ts:
      - 'const LINGER'
      - 'const connection = open.get'
      - 'const forget ='
      - 'const close ='
      - 'for (const [oldest, quiet]'
      - 'if (open.size <= CONNECTION_LIMIT)'
      - 'if (forget())'
      - 'closed(how)'
      - "if (how === 'reset')"
      - 'host.timer(close)'
- kind: allowed
  reason: >-
    A message without addressees may be answered or not. A reply with version 15 or a CANTPRO may come unasked, and may
    repeat what is illegal in the message.
  lines:
    recipient.ts:
      - 'const isRecipient ='
      - 'if (!isRecipient && !overhears)'
      - 'if (originator && among(recipients'
      - 'if (response) return []'
      - 'const open ='
      - '(originator.urn ?? originator.name) === undefined'
      - 'illegalElements(open ?'
      - '^!originator ||'
      - 'const to ='
      - 'Object.values(ackRequest'
- kind: allowed
  reason: The operator may answer at any time, and two clocks may be two seconds apart.
  lines:
    recipient.ts: ['settings.operatorDelay', 'timeOfDtg(perishabilityDtg) + SECOND']
- kind: unseen
  reason: It changes only what the application is given or told, or what it may ask for.
  lines:
    originator.ts:
      - '^done = false'
      - 'readonly responses'
      - 'length > LARGEST_BLOCK'
      - 'a message has at most'
      - 'size: bodies[index]'
      - "{ segmentAck = 'when-segmented'"
      - 'const end ='
      - 'Object.assign(delivery'
      - 'const routine ='
      - 'const expire ='
      - 'delivery.responses.length'
      - 'if (originatorDtg) this.remember'
    transport.ts: ['MOST_SEGMENTS', "onData(data, source, 'datagram')"]
    station.ts: ['transport.streams?.send']
    streams.ts:
      [
        'get idle()',
        'this.open.size === 0',
        'onEnd(connection',
        'if (connection) this.write',
        'end(): void',
        'host.connect(',
      ]
    recipient.ts:
      - 'const overhears ='
      - 'sameAddress(address, settings.identity)'
      - '^return [];'
      - 'answer({ version: VERSION_REPLY'
      - 'return reason === undefined && !duplicate'
      - 'if (ackRequest?.machine) send'
      - 'const manual ='
- kind: unseen
  reason: >-
    A duplicate is acknowledged as a new message is, so forgetting one does not show. Nor does a limit to what is
    remembered, which no scenario reaches.
  lines:
    originator.ts: ['for (const [oldest, { delivery }]', 'this.waiting.size <= 256', 'if (delivery.done) this.waiting']
    recipient.ts:
      - 'const MEMORY'
      - 'header.originator && originatorDtg &&'
      - 'const duplicate ='
      - 'if (key && !duplicate'
      - 'private remember('
      - 'seen.size > MESSAGES_REMEMBERED'
- kind: unseen
  reason: The two ports are the same in the simulator, and what is no segment has no type to act on.
  lines:
    transport.ts: ['port === APPLICATION_PORT ||', "typeof segment !== 'string'"]
- kind: allowed
  reason: A response of revision B may go to the port of the application layer alone.
  lines:
    station.ts: ["return new Set(revision === 'B'"]
