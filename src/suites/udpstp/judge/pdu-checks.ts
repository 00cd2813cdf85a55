// Checks that several kinds of PDU share.
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import type { Tally } from '../../../core/scoreboard.js';
import { checksumState } from '../integrity.js';
import { type Pdu, type PduKind, reservedFields } from '../pdus.js';
import { type Role, STOP1, STOP2 } from '../protocol.js';
import type { Party, Session } from './session.js';

const { must, should } = entriesOf('RFC 9946');

export const PDU_REQUIREMENTS = {
  'udpstp.data.flags': must('8.1', 'both', 13).byJudge(
    'testAction has a defined value, and rxStopped and delayMinUpd are 0 or 1 (also §8.2).',
  ),
  'udpstp.ip.dont-fragment': should('5', 'both').byJudge(
    'IPv4 packets have the DF bit set, unless fragmentation is what is being measured.',
    {
      then: 'every packet has the DF bit, a UDP checksum and no ECN mark',
      also: ['udpstp.checksum.udp', 'udpstp.load.not-ect'],
    },
  ),
  'udpstp.checksum.udp': must('5.6', 'both', 1).byJudge('Every datagram has a UDP checksum.'),
  'udpstp.checksum.correct': must('5.6', 'both', 2).byJudge(
    'A checkSum that is not zero is the Internet checksum of the finished PDU, or of the header of a Load PDU.',
    { then: 'every checkSum of the subject is correct' },
  ),
};

export function hex(value: number, digits: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

export function nonZeroReserved<K extends PduKind>(kind: K, pdu: Pdu<K>): (keyof Pdu<K> & string)[] {
  return reservedFields(kind).filter((name) => pdu[name] !== 0);
}

/** Returns whether the checkSum is in use and wrong. */
export function checkChecksum(party: Party, packet: Observed, covered: number): boolean {
  const state = checksumState(packet.data, covered);
  if (state === 'unused') return false;
  const fault = state === 'wrong' && `checkSum ${hex(packet.data.readUInt16BE(covered - 2), 4)} does not match the PDU`;
  party.check('udpstp.checksum.correct', packet.frame, fault);
  return state === 'wrong';
}

/** Describes the first field that differs from what is expected of it. */
export function mismatch<T extends object>(actual: T, expected: Partial<T>): string | undefined {
  for (const name of Object.keys(expected) as (keyof T & string)[]) {
    if (actual[name] !== expected[name])
      return `expected ${name} ${String(expected[name])}, saw ${String(actual[name])}`;
  }
  return undefined;
}

export function pick<T>(source: T, names: readonly (keyof T)[]): Partial<T> {
  const picked: Partial<T> = {};
  for (const name of names) picked[name] = source[name];
  return picked;
}

/** The IP and UDP headers of everything that one role sends. */
export class LowerLayerChecks {
  private readonly dontFragment: Tally;
  private readonly udpChecksum: Tally;

  constructor(
    private readonly session: Session,
    private readonly role: Role,
  ) {
    this.dontFragment = session[role].tally('udpstp.ip.dont-fragment');
    this.udpChecksum = session[role].tally('udpstp.checksum.udp');
  }

  observe({ ip, frame }: Observed): void {
    const { session, role, dontFragment, udpChecksum } = this;
    if (!ip) {
      dontFragment.doubt ??= dontFragment.blindSpot = 'a socket does not show the DF bit';
      udpChecksum.doubt ??= udpChecksum.blindSpot = 'a socket does not show the UDP checksum';
      return;
    }
    if (ip.dontFragment) dontFragment.held++;
    else if (session.exact(role)) session[role].fail('udpstp.ip.dont-fragment', frame, 'the packet may be fragmented');
    else dontFragment.doubt ??= `DF is clear from frame ${frame}; a capture does not show whether that was intended`;

    if (ip.udpChecksum !== 'absent') udpChecksum.held++;
    else if (session.exact(role)) session[role].fail('udpstp.checksum.udp', frame, 'the UDP checksum is zero');
    else
      udpChecksum.doubt ??= `the UDP checksum is zero from frame ${frame}; the network card may have filled it later`;
  }
}

/** The fields with which both Load and Status PDUs begin. */
export class FlagChecks {
  private readonly flags: Tally;

  constructor(private readonly party: Party) {
    this.flags = party.tally('udpstp.data.flags');
  }

  observe(frame: number, testAction: number, rxStopped: number, delayMinUpd = 0): void {
    const { party } = this;
    if (testAction > STOP2) party.fail('udpstp.data.flags', frame, `testAction ${testAction} is not defined`);
    else if (rxStopped > 1) party.fail('udpstp.data.flags', frame, `rxStopped is ${rxStopped}`);
    else if (delayMinUpd > 1) party.fail('udpstp.data.flags', frame, `delayMinUpd is ${delayMinUpd}`);
    else this.flags.held++;
    if (testAction === STOP1) party.fail('udpstp.stop.stop1-is-local', frame, 'testAction is STOP1');
  }
}
