// Defects of the application layer: 5.6 and 5.7.
import { SECOND } from '../../../src/core/units.js';
import { CANTPRO, RECEIPT } from '../../../src/suites/mil47001/codes.js';
import type { Header } from '../../../src/suites/mil47001/header.js';
import { type Defect, defectsOf, readsMessages, type Seed, sendsMessages } from './defect.js';

const receiver = defectsOf('receiver');
const originator = defectsOf('originator');

function withholds(receipt: number): Seed {
  return sendsMessages(({ response }) => (response?.receipt === receipt ? 'drop' : undefined));
}

export const MESSAGE_DEFECTS: Defect[] = [
  receiver('no-machine-receipt', 'response.machine', withholds(RECEIPT.machine)),
  receiver('no-operator-ack', 'response.operator', withholds(RECEIPT.operator)),
  receiver('no-operator-reply', 'response.reply', withholds(RECEIPT.wilco)),
  receiver(
    'ignores-perishability',
    'response.perished',
    readsMessages(() => ({ perishabilityDtg: undefined })),
  ),
  receiver('skips-validation', 'response.validates', () => ({ parts: { reasonToRefuse: () => undefined } })),
  receiver(
    'always-too-old',
    'response.reason',
    sendsMessages(({ response }) =>
      response?.cantproReason ? { response: { ...response, cantproReason: CANTPRO.tooOld } } : undefined,
    ),
  ),
  receiver('information-addressee-acks', 'ack.recipients-only', (rewrite) => ({
    incoming: rewrite.headers(({ information }) => information && { recipients: information, information: undefined }),
  })),
  receiver('acks-to-itself', 'ack.addressed', (rewrite) => ({
    outgoing: rewrite.headers(({ originator: self = {} }) => ({ recipients: [self] })),
  })),
  receiver(
    'drops-extension',
    'ack.repeats-dtg',
    sendsMessages(({ response }) => response && { response: { ...response, extension: undefined } }),
  ),
  receiver(
    'ignores-duplicates',
    'ack.duplicates',
    readsMessages(({ retransmit }) => (retransmit ? 'drop' : undefined)),
  ),
  receiver(
    'text-needs-del',
    'header.text-end',
    readsMessages(({ fileName }) => (fileName?.length === 64 ? 'drop' : undefined)),
  ),

  originator(
    'unnamed-file',
    'field.file-name-and-size',
    sendsMessages(() => ({ fileName: undefined })),
  ),
  originator('never-retransmits', 'retransmit.unacknowledged', () => ({ dispatch: { retransmissions: 0 } })),
  originator('retransmits-five-times', 'retransmit.limit', () => ({ dispatch: { retransmissions: 5 } })),
  originator('retransmits-too-soon', 'retransmit.timer', () => ({ dispatch: { retransmitTimeout: 2 * SECOND } })),
  originator(
    'unmarked-retransmission',
    'retransmit.indicator',
    sendsMessages(() => ({ retransmit: 0 })),
  ),
  originator(
    'ignores-acknowledgments',
    'retransmit.stops-on-ack',
    readsMessages(() => 'drop'),
  ),
  originator(
    'perishes-at-once',
    'retransmit.outlives-timer',
    sendsMessages(({ originatorDtg }) => ({ perishabilityDtg: originatorDtg })),
  ),
  originator('retransmits-unasked', 'retransmit.only-for-machine-ack', (rewrite, host) => ({
    outgoing: rewrite.messages(({ ackRequest }, datagram, forward) => {
      const again = rewrite.messages(() => ({ retransmit: 1 }));
      if (!ackRequest) host.timer(() => again(datagram, forward)).at(host.now() + 5 * SECOND);
      return undefined;
    }),
  })),
  originator('takes-any-ack', 'ack.unmatched-ignored', (rewrite) => {
    let sent: Header | undefined;
    return {
      outgoing: rewrite.headers((header) => void (sent = header)),
      incoming: rewrite.headers(({ messages }) => ({
        originator: sent?.recipients?.[0],
        messages: messages.map((message) => ({
          ...message,
          response: message.response && { ...message.response, ...sent?.messages[0]?.originatorDtg },
        })),
      })),
    };
  }),
];
