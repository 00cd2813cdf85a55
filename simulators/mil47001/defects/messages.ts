// Defects of the application layer: 5.6 and 5.7.
import { MILLISECOND, SECOND } from '../../../src/core/units.js';
import { CANTPRO, RECEIPT } from '../../../src/suites/mil47001/codes.js';
import type { Handling, Header, Response } from '../../../src/suites/mil47001/header.js';
import { dtgAt, timeOfDtg } from '../../../src/suites/mil47001/dtg.js';
import { withData } from '../rewriting.js';
import { type Defect, defectsOf, readsMessages, type Seed, sendsMessages } from './defect.js';

const receiver = defectsOf('receiver');
const originator = defectsOf('originator');

function withholds(receipt: number): Seed {
  return sendsMessages(({ response }) => (response?.receipt === receipt ? 'drop' : undefined));
}

function later({ originatorDtg }: Handling, by: number): Partial<Handling> {
  return { originatorDtg: originatorDtg && { ...originatorDtg, ...dtgAt(timeOfDtg(originatorDtg) + by) } };
}

/** Changes the responses that it is sent into what it would have them be. */
function readsResponses(change: (response: Response, sent: Handling | undefined) => Partial<Response> | 'drop'): Seed {
  return (rewrite) => {
    let sent: Handling | undefined;
    return {
      outgoing: rewrite.messages((message) => void (sent = message)),
      incoming: rewrite.messages(({ response }) => {
        const fields = response && change(response, sent);
        return response && typeof fields === 'object' ? { response: { ...response, ...fields } } : 'drop';
      }),
    };
  };
}

export const MESSAGE_DEFECTS: Defect[] = [
  receiver('no-machine-receipt', 'response.machine', withholds(RECEIPT.machine)),
  receiver('no-operator-ack', 'response.operator', withholds(RECEIPT.operator)),
  receiver('no-operator-reply', 'response.reply', withholds(RECEIPT.wilco)),
  receiver(
    'oprack-for-reply',
    'response.reply',
    sendsMessages(({ response }) =>
      response?.receipt === RECEIPT.wilco ? { response: { ...response, receipt: RECEIPT.operator } } : undefined,
    ),
  ),
  receiver(
    'ignores-perishability',
    'response.perished',
    readsMessages(() => ({ perishabilityDtg: undefined })),
  ),
  receiver(
    'operator-sees-perished',
    'message.perished-ignored',
    readsMessages(({ ackRequest }) => (ackRequest?.operator ? { perishabilityDtg: undefined } : undefined)),
  ),
  receiver(
    'receipts-all',
    'response.unasked',
    readsMessages(() => ({ ackRequest: { machine: 1, operator: 0, reply: 0 } })),
  ),
  receiver('duplicates-by-dtg-alone', 'message.told-apart', (rewrite) => {
    let from: Header['originator'];
    return {
      incoming: rewrite.headers(({ originator }) => {
        from = originator;
        return { originator: { urn: 1 } };
      }),
      outgoing: rewrite.headers(() => from && { recipients: [from] }),
    };
  }),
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
  receiver('acks-for-others', 'ack.addressed', (rewrite) => ({
    incoming: rewrite.headers(({ recipients = [] }) => ({ recipients: [{ urn: 2 }, ...recipients.slice(1)] })),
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
  originator(
    'always-marked',
    'retransmit.first-unmarked',
    sendsMessages(() => ({ retransmit: 1 })),
  ),
  originator('new-dtg-for-retransmission', 'retransmit.same-message', (rewrite) => {
    let sent = 0;
    return { outgoing: rewrite.messages((message) => later(message, 5 * SECOND * sent++)) };
  }),
  originator(
    'dtg-in-local-time',
    'message.zulu-time',
    sendsMessages((message) => later(message, -5 * 3600 * SECOND)),
  ),
  originator('addresses-another-unit', 'message.addresses', (rewrite) => ({
    outgoing: rewrite.headers(({ recipients = [] }) => ({
      recipients: recipients.map(({ urn = 0 }) => ({ urn: urn + 1 })),
    })),
  })),
  originator('version-zero', 'message.version', () => ({
    outgoing: (datagram, forward) =>
      forward(withData(datagram, Buffer.from(datagram.data).fill((datagram.data[0] ?? 0) & 0xf0, 0, 1))),
  })),
  originator('ends-file-with-zero', 'message.user-data', () => ({
    outgoing: (datagram, forward) =>
      forward(withData(datagram, Buffer.from(datagram.data).fill(0, datagram.length - 1))),
  })),
  originator(
    'forgets-requests',
    'message.requests',
    sendsMessages(() => ({ ackRequest: undefined })),
  ),
  defectsOf('originator', 'receiver')('floods', 'station.no-flood', (_, host) => ({
    outgoing(datagram, forward) {
      const timer = host.timer(() => {
        forward(datagram);
        timer.at(host.now() + MILLISECOND / 10);
      });
      timer.at(host.now());
    },
  })),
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
  originator(
    'overlooks-extension',
    'ack.unmatched-ignored',
    readsResponses((_, sent) => ({ extension: sent?.originatorDtg?.extension })),
  ),
  originator(
    'retransmits-after-cantpro',
    'retransmit.stops-on-ack',
    readsResponses(({ receipt }) => (receipt === RECEIPT.cantpro ? 'drop' : {})),
  ),
];
