// The forms that a scenario can give to the plain message, legal and illegal, by the words that name them.
import { NotApplicable } from '../../src/core/errors.js';
import { COMPRESSION, FORMAT, RECEIPT } from '../../src/suites/mil47001/codes.js';
import { DIALECTS } from '../../src/suites/mil47001/dialects.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Address, Dtg, Handling, Header } from '../../src/suites/mil47001/header.js';
import type { StationSubject } from '../../src/suites/mil47001/profile.js';
import type { RevisionName } from '../../src/suites/mil47001/revisions.js';

export type Shape = (pdu: ApplicationPdu, subject: StationSubject) => ApplicationPdu;

type Change<T> = Partial<T> | ((value: T, subject: StationSubject) => Partial<T>);

function inHeader(change: Change<Header>): Shape {
  return ({ header, userData }, subject) => ({
    header: { ...header, ...(typeof change === 'function' ? change(header, subject) : change) },
    userData,
  });
}

/** @param from is the first message of a block that is changed, or -1 for the last. */
function inMessages(change: Change<Handling>, from = 0): Shape {
  return inHeader(({ messages }, subject) => ({
    messages: messages.map((message, index) =>
      index < (from + messages.length) % messages.length
        ? message
        : { ...message, ...(typeof change === 'function' ? change(message, subject) : change) },
    ),
  }));
}

const SOME_DAY: Dtg = { year: 20, month: 2, day: 29, hour: 23, minute: 59, second: 59 };

function dated(change: Partial<Dtg>): Shape {
  return inMessages(({ originatorDtg = SOME_DAY }) => ({ originatorDtg: { ...originatorDtg, ...change } }));
}

/** A date that would lie ahead, were it one. */
function perishing(change: Partial<Dtg>): Shape {
  return inMessages({ perishabilityDtg: { ...SOME_DAY, year: 92, ...change } });
}

function only(revisions: RevisionName[], shape: Shape): Shape {
  return (pdu, subject) => {
    if (!revisions.includes(subject.revision))
      throw new NotApplicable(`it is otherwise in revision ${subject.revision}`);
    return shape(pdu, subject);
  };
}

/** A wrong size would take the framing from a stream. */
function delimited(shape: Shape): Shape {
  return (pdu, subject) => {
    if (subject.transport === 'tcp') throw new NotApplicable('over TCP, the PDU would have no end');
    return shape(pdu, subject);
  };
}

/** Units that are not the subject. Each differs from it in one bit of its number, or at the end of its name. */
export function othersThan({ urn, name = '' }: Address, count: number): Address[] {
  return Array.from({ length: count }, (_, index) =>
    urn === undefined ? { name: `${name.slice(0, 60)}-${index}` } : { urn: urn ^ (0x800000 >> index) },
  );
}

function references(count: number): Shape {
  const reference = { urn: 77, ...SOME_DAY, extension: 4095, functionalArea: 1, number: 127 };
  return inMessages({ references: Array.from({ length: count }, (_, index) => ({ ...reference, second: index })) });
}

function vmf(functionalArea: number, number: number, change: Partial<Handling> = {}): Shape {
  const identification = { functionalArea, number, subtype: 1 };
  return inMessages({ format: FORMAT.vmf, standardVersion: 5, identification, fileName: undefined, ...change });
}

const LONGEST_NAME = 'Z~'.repeat(32);
const BROADCAST = { urn: 0xffffff };
const BYSTANDER = { urn: 0x4d4d4d };
const SIGNATURE = { length: 4, data: '5a'.repeat(40) };

/** A message of a version that the subject need not know, in the layout of that version. */
function versioned(version: number, change: Partial<Header> = {}): Shape {
  const { routine } = DIALECTS[version > 2 ? 'D1' : 'B'];
  return (pdu, subject) => inHeader({ version, ...change })(inMessages({ precedence: routine })(pdu, subject), subject);
}

export const FORMS: Record<string, Shape> = {
  'an originator with a Unit Name': inHeader({ originator: { name: 'A' } }),
  'an originator with the longest Unit Name': inHeader({ originator: { name: LONGEST_NAME } }),
  'an originator with a URN of 24 bits': inHeader({ originator: { urn: 0xa5c3e1 } }),
  '15 other recipients before the receiver': inHeader((_, { identity }) => ({
    recipients: [...othersThan(identity, 15), identity],
  })),
  'recipients by name after the receiver': inHeader((_, { identity }) => ({
    recipients: [identity, { name: LONGEST_NAME }, { name: 'B' }],
  })),
  '15 information addressees': inHeader((_, { identity }) => ({ information: othersThan(identity, 15) })),
  'only other recipients': inHeader((_, { identity }) => ({ recipients: othersThan(identity, 16) })),
  'no addressee': inHeader({ recipients: undefined }),
  'the broadcast URN as its recipient': inHeader({ recipients: [BROADCAST] }),
  'no DTG Extension': dated({ extension: undefined }),
  'the DTG Extension 0': dated({ extension: 0 }),
  'the DTG Extension 4095': dated({ extension: 4095 }),
  'the last second of 1999 as its DTG': dated({ year: 99, month: 12, day: 31, hour: 23, minute: 59, second: 59 }),
  'the first second of 2000 as its DTG': dated({ year: 0, month: 1, day: 1, hour: 0, minute: 0, second: 0 }),
  'no statement of the second': only(['D1'], dated({ second: 63 })),
  'no File Name and no Message Size': delimited(inMessages({ fileName: undefined, size: undefined })),
  'the Retransmit Indicator set': inMessages({ retransmit: 1 }),
  'a Control and Release Marking': inMessages({ marking: 'NF', markings: [1, 2] }),
  '4 references': references(4),
  'the highest precedence': inMessages((_, { revision }) => ({ precedence: revision === 'D1' ? 5 : 2 })),
  'flash precedence in a simulation': inMessages((_, { revision }) => ({
    precedence: revision === 'D1' ? 3 : 4,
    operation: 2,
  })),
  'priority in an operation': inMessages((_, { revision }) => ({
    precedence: DIALECTS[revision].priority,
    operation: 0,
  })),
  'the classification top secret': inMessages({ classification: 3 }),
  'the format VMF': vmf(10, 127),
  'the format USMTF': inMessages({ format: FORMAT.usmtf, fileName: undefined }),
  'a forwarded message in it': ({ header, userData }, subject) => {
    const inner = inHeader({ originator: { urn: 77 }, headerSize: undefined })({ header, userData }, subject);
    const body = encodeApplicationPdu(inner);
    const change = { format: FORMAT.forwarded, fileName: undefined, size: body.length };
    return inMessages(change)({ header, userData: body }, subject);
  },
  'a request in its last part only': (pdu, subject) =>
    inMessages({ ackRequest: pdu.header.messages[0]?.ackRequest }, -1)(
      inMessages({ ackRequest: undefined })(pdu, subject),
      subject,
    ),
  'an Acknowledgment Request Group of zeros': inMessages({ ackRequest: { machine: 0, operator: 0, reply: 0 } }),
  'a request for a signed response': inMessages({
    security: { parameters: 0, authenticationA: SIGNATURE, signedAck: 1 },
  }),
  'the version of revision B': versioned(1),
  'the version of revision D change 1': versioned(4),
  'version 5': versioned(5),
  'version 14 and Future Use groups': (pdu, subject) => {
    const group = { length: 13, data: '1011001110001' };
    return inMessages({ future6: group })(versioned(14, { future1: group, future15: group })(pdu, subject), subject);
  },
};

/** Each of these is a step of its own. */
export const FIRST_FLAWS: Record<string, Shape> = {
  'an undefined precedence': inMessages((_, { revision }) => ({ precedence: revision === 'D1' ? 6 : 3 })),
  'an undefined Operation Indicator': only(['B'], inMessages({ operation: 3 })),
  'a Message Identification Group in a binary file': inMessages({ identification: { functionalArea: 2, number: 1 } }),
  'a body that is marked as LZW and is not': inHeader({ compression: COMPRESSION.lzw }),
  'a body that is marked as LZ-77 and is not': inHeader({ compression: COMPRESSION.lz77 }),
};

export const FLAWS: Record<string, Shape> = {
  'an undefined format': inMessages((_, { revision }) => ({ format: revision === 'B' ? 7 : 9 })),
  'an undefined compression type': inHeader({ compression: 2 }),
  'an originator with a URN and a Unit Name': inHeader(({ originator }) => ({
    originator: { ...originator, name: 'A' },
  })),
  'a recipient with a URN and a Unit Name': inHeader((_, { identity }) => ({
    recipients: [identity, { urn: 77, name: 'B' }],
  })),
  'an information addressee with neither a URN nor a Unit Name': inHeader({ information: [{}] }),
  '17 addressees': inHeader((_, { identity }) => ({
    recipients: [identity, ...othersThan(identity, 16).slice(0, 8)],
    information: othersThan(identity, 16).slice(8),
  })),
  'a recipient that is named twice': only(
    ['C', 'D1'],
    inHeader((_, { identity }) => ({ recipients: [BYSTANDER, identity, BYSTANDER] })),
  ),
  'a recipient that is an information addressee too': only(
    ['C', 'D1'],
    inHeader((_, { identity }) => ({ recipients: [identity, BYSTANDER], information: [BYSTANDER] })),
  ),
  'XML-VMF without a Message Identification Group': only(
    ['C', 'D1'],
    inMessages({ format: FORMAT.xmlVmf, fileName: undefined }),
  ),
  'VMF without a Message Identification Group': only(['D1'], vmf(2, 1, { identification: undefined })),
  'VMF without a Message Standard Version': only(['D1'], vmf(2, 1, { standardVersion: undefined })),
  'DOI-103 at the precedence routine': only(
    ['D1'],
    inMessages({ format: FORMAT.doi103, fileName: undefined, precedence: DIALECTS.D1.routine }),
  ),
  '17 Control and Release Markings': only(
    ['D1'],
    inMessages({ markings: Array.from({ length: 17 }, (_, at) => at + 1) }),
  ),
  'a Future Use group in version 4': only(['D1'], inHeader({ future1: { length: 8, data: '10110011' } })),
  'no originator': inHeader({ originator: undefined }),
  'an originator with neither a URN nor a Unit Name': inHeader({ originator: {} }),
  'no Originator DTG': inMessages({ originatorDtg: undefined }),
  'a Response Data Group': delimited(inMessages({ response: { ...SOME_DAY, receipt: RECEIPT.machine } })),
  '5 references': references(5),
  'the year 100': dated({ year: 100 }),
  'the month 13': dated({ month: 13 }),
  'the day 0': dated({ day: 0 }),
  'the hour 24': dated({ hour: 24 }),
  'the minute 60': dated({ minute: 60 }),
  'the second 60': dated({ second: 60 }),
  'a Perishability DTG in the month 0': perishing({ month: 0 }),
  'the Message Number 0': vmf(2, 0),
  'an undefined functional area': vmf(15, 1),
  'a Message Identification Group in a USMTF message': only(
    ['B', 'C'],
    inMessages({ format: FORMAT.usmtf, fileName: undefined, identification: { functionalArea: 2, number: 1 } }),
  ),
  'information addressees and no recipient': only(
    ['B'],
    inHeader(({ recipients }) => ({ information: recipients, recipients: undefined })),
  ),
  'no body': (pdu, subject) => inMessages({ size: 0 })({ ...pdu, userData: Buffer.alloc(0) }, subject),
  'less data than its Message Size': delimited((pdu) => ({ ...pdu, userData: pdu.userData.subarray(1) })),
  'no Message Size in its last part': delimited(inMessages({ size: undefined }, -1)),
  'an undefined precedence in its last part': inMessages(
    (_, { revision }) => ({ precedence: revision === 'D1' ? 6 : 0 }),
    -1,
  ),
};
