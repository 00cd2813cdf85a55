// A PDU in one line.
import type { FieldPlace } from '../../core/finding.js';
import { counted } from '../../core/units.js';
import { COMPRESSIONS, nameOf, RECEIPTS, VERSION_B, VERSION_REPLY, VERSIONS } from './codes.js';
import { formatDtg } from './dtg.js';
import type { ApplicationPdu, Placement } from './header-codec.js';
import { formatAddress, type Handling, type Response } from './header.js';
import { isLaterVersion, REVISION_B, REVISION_D, revisionOf, VERSION_PLAIN_D } from './revisions.js';
import { isData, type Segment, significantBits } from './segments.js';

export function describeResponse({ receipt, cantproReason }: Response): string {
  return (
    nameOf(RECEIPTS, receipt) +
    (cantproReason === undefined ? '' : ` ${cantproReason} (${nameOf(REVISION_D.cantproReasons, cantproReason)})`)
  );
}

function describeMessage({ format, response, originatorDtg, retransmit, fileName }: Handling, version: number): string {
  if (response) return `${describeResponse(response)} for ${formatDtg(response)}`;
  const parts = [
    nameOf((revisionOf(version) ?? REVISION_B).formats, format),
    fileName !== undefined && JSON.stringify(fileName),
    originatorDtg && `of ${formatDtg(originatorDtg)}`,
    retransmit === 1 && '(retransmitted)',
  ];
  return parts.filter((part) => typeof part === 'string').join(' ');
}

export function describeApplicationPdu({
  header: { version, originator, recipients, messages, compression },
  userData,
}: ApplicationPdu): string {
  const to = recipients
    ? recipients.slice(0, 4).map(formatAddress).join(', ') + (recipients.length > 4 ? ', …' : '')
    : 'all';
  const [only] = messages;
  const content = only && messages.length === 1 ? describeMessage(only, version) : counted(messages.length, 'message');
  if (version === VERSION_REPLY)
    return `${formatAddress(originator)} to ${to}: the version that was sent is not implemented`;
  const revision =
    version === VERSION_B
      ? ''
      : isLaterVersion(version)
        ? `version ${version}, read by the table of D change 1: `
        : `${nameOf(VERSIONS, version)}${version === VERSION_PLAIN_D ? ', read by the table of change 1' : ''}: `;
  const packing = compression === undefined ? '' : `, ${nameOf(COMPRESSIONS, compression)}`;
  return `${revision}${formatAddress(originator)} to ${to}: ${content}${userData.length > 0 ? `, ${counted(userData.length, 'octet')}${packing}` : ''}`;
}

export function describeSegment(segment: Segment): string {
  const { type, serial, number = 0, last = 0, pollFinal } = segment;
  const bits = significantBits(segment);
  const parts = [
    `serial ${serial}`,
    isData(segment) && `segment ${number} of ${last}`,
    type === 'ack-request' && `last sent ${number}`,
    type === 'partial-ack' && `from ${number}, bit map ${bits.length > 64 ? `${bits.slice(0, 64)}…` : bits}`,
    pollFinal === 1 && 'P/F',
  ];
  return parts.filter(Boolean).join(', ');
}

export function placesOf(placements: readonly Placement[]): FieldPlace[] {
  return placements.map(({ path, indicator, bit, bits }) => ({
    ...{ name: indicator ? `${indicator} of ${path}` : path, bit },
    ...{ offset: bit >> 3, length: Math.ceil((bit + bits) / 8) - (bit >> 3) },
  }));
}

export function fieldsOfApplicationPdu({ header, userData }: ApplicationPdu): object {
  return { header, userData: userData.length > 0 ? userData.toString('hex') : undefined };
}

export function fieldsOfSegment(segment: Segment): object {
  return { segment: { ...segment, data: segment.data?.toString('hex') } };
}
