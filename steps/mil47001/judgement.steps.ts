// Then steps that the judge decides. Each holds if the requirements that it names were exercised and not broken.
import type { RequirementName } from '../../src/suites/mil47001/requirements/index.js';
import { step } from './rig.js';

const PHRASES: Record<string, RequirementName[]> = {
  'the message gets a machine receipt or a CANTPRO': ['response.machine'],
  'the message gets an OPRACK or a CANTPRO': ['response.operator'],
  'the message gets a WILCO, a HAVCO, a CANTCO or a CANTPRO': ['response.reply'],
  'the acknowledgment goes to the originator, with the DTG of the message': ['ack.addressed', 'ack.repeats-dtg'],
  'the duplicate is acknowledged too': ['ack.duplicates'],
  'the answer is a CANTPRO that says that it has perished': ['response.perished'],
  'the illegal message gets no machine receipt': ['response.validates'],
  'the information addressee has not acknowledged': ['ack.recipients-only'],

  'the file has a name and a size': ['field.file-name-and-size'],
  'the message outlives the retransmission timer': ['retransmit.outlives-timer'],
  'the copies are marked, at least 5 seconds apart and at most 3': [
    'retransmit.indicator',
    'retransmit.timer',
    'retransmit.limit',
  ],
  'the acknowledgment has ended the retransmissions': ['retransmit.stops-on-ack'],

  'each segmentation PDU has a defined type, the right HLEN and the right UDP port': [
    'segment.type',
    'segment.header-length',
    'transfer.udp-port',
  ],
  'the receiver says that it has all segments': ['transfer.complete-ack', 'transfer.complete-ack-true'],
  'each poll is answered with the final bit': ['transfer.poll-answered'],
  'each bit map is well formed and true': ['segment.bit-map-form', 'transfer.bit-map-true'],
  'the reply goes to the port that the request came from': ['segment.reply-ports'],
  'the Acknowledgment Request is answered': ['transfer.request-answered'],
  'the abort is confirmed with the final bit and no data': [
    'transfer.abort-confirmed',
    'transfer.abort-final',
    'segment.no-data',
  ],
  'the segments from before the abort are gone': ['transfer.abort-discards'],
  'the segments are numbered in order, equally long and within the maximum size': [
    'segment.numbering',
    'transfer.in-sequence',
    'transfer.equal-lengths',
    'transfer.segment-size',
  ],
  'only missing segments are sent again, with the same data': ['transfer.only-missing', 'transfer.serial-identifies'],
  'each request names the last segment that was sent': ['transfer.last-sent'],
  'no segment follows the abort': ['transfer.stops-on-abort'],
};

for (const [phrase, names] of Object.entries(PHRASES))
  step(phrase, ({ world }) => world.relyOn(...names.map((name) => `mil47001.${name}`)));
