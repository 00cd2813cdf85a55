// The control PDUs of one connection, kept until its end, when the reactions to them can be judged.
import { isBroadcastOrMulticast } from '../../../core/datagram.js';
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import type { RequirementId } from '../../../core/requirements.js';
import { integrityOf } from '../integrity.js';
import { kindOf, LAYOUTS, layoutOf, type Pdu } from '../pdus.js';
import { otherRole, PDU_ID, PROTOCOL_VERSION, REFUSAL, type Role } from '../protocol.js';
import type { Authentication } from './authentication.js';
import { checkChecksum, hex, mismatch, nonZeroReserved } from './pdu-checks.js';
import type { Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const CONTROL_LOG_REQUIREMENTS = {
  'udpstp.pdu.reserved-zero': must('6.1', 'both', 4).byJudge('Reserved fields are sent as zero.'),
  'udpstp.pdu.protocol-version': must('6.1', 'both', 6).byJudge(
    'protocolVer is 20 in every control PDU of a connection.',
  ),
  'udpstp.pdu.expected-kind': must('6.1', 'both', 7).byJudge(
    'A connection carries only the PDUs that the RFC gives to each role, with their assigned pduId; a Null Request gets no response (also §6.2.2 to §8.2).',
  ),
  'udpstp.setup.size': must('6.1', 'both', 8).byJudge(
    'A Setup PDU has the 56 octets of Figure 3.',
    {
      then: 'the Setup Request is well formed',
      also: [
        'udpstp.setup.request-fields',
        'udpstp.setup.multi-connection-fields',
        'udpstp.setup.unicast-only',
        'udpstp.auth.mode-field',
      ],
    },
    {
      then: 'the Setup Response repeats the request and names a new port',
      also: ['udpstp.setup.response-echo', 'udpstp.setup.new-test-port'],
    },
  ),
  'udpstp.auth.mode-field': must('6.1', 'both', 19).byJudge(
    'authMode is 1 or 2, and stays the same in the control PDUs of a connection.',
    {
      then: 'the control PDUs keep to version 20 and one authMode, with zeros in their reserved fields',
      also: ['udpstp.pdu.protocol-version', 'udpstp.pdu.reserved-zero', 'udpstp.pdu.expected-kind'],
    },
  ),
  'udpstp.activation.size': must('7.1', 'both', 2).byJudge('A Test Activation PDU has the 104 octets of Figure 7.'),
};

export type ControlKind = 'setup' | 'null' | 'activation';

/** Why a receiver must not act on a message. */
export type Flaw = 'address' | 'size' | 'id' | 'checksum' | 'mode' | 'digest' | 'time';

/** A datagram that stands where a control PDU of this kind belongs. */
export interface Message<K extends ControlKind> {
  packet: Observed;
  sender: Role;
  /** Absent if the size or the pduId is wrong, or the capture cut it short. */
  pdu?: Pdu<K>;
  /** The flaws that show without a key or a clock. */
  flaw?: Flaw;
  digestVerifies?: boolean;
}

/** A flood of control PDUs is still checked one by one, but only this many of a kind are remembered. */
const MESSAGES_KEPT = 16;

const SIZE_REQUIREMENTS: Record<ControlKind, RequirementId<'udpstp'>> = {
  setup: 'udpstp.setup.size',
  null: 'udpstp.null.format',
  activation: 'udpstp.activation.size',
};

/** With these codes a server says that it did not, or could not, use the client's key. */
const UNKEYED_REFUSALS: number[] = [
  REFUSAL.authNotConfigured,
  REFUSAL.authRequired,
  REFUSAL.authModeInvalid,
  REFUSAL.authFailure,
];

export class ControlLog {
  private readonly messages: { [K in ControlKind]: Message<K>[] } = { setup: [], null: [], activation: [] };
  /** Messages were left out, so that the absence of one proves nothing. */
  overflowed = false;

  constructor(
    private readonly session: Session,
    private readonly authentication: Authentication,
  ) {}

  from<K extends ControlKind>(sender: Role, kind: K): Message<K>[] {
    return this.messages[kind].filter((message) => message.sender === sender);
  }

  /** Checks what every control PDU has in common, and remembers it. */
  add<K extends ControlKind>(kind: K, captured: Observed, sender: Role): Message<K> {
    // The copy lets go of the capture's buffer.
    const packet = { ...captured, data: Buffer.from(captured.data) };
    const message: Message<K> = { packet, sender };
    message.flaw = this.checkFormat(kind, packet, sender);
    if (!message.flaw && packet.data.length === packet.length) {
      message.pdu = layoutOf(kind).read(packet.data);
      message.flaw = this.checkContent(kind, message, message.pdu);
    } else if (!message.flaw) {
      this.session.cut = true;
      this.session.notes.add('The snap length cut control PDUs short, so they were not judged.');
    }
    if (
      kind === 'setup' &&
      [packet.source, packet.destination].some(({ address }) => isBroadcastOrMulticast(address))
    ) {
      message.flaw = 'address';
    }
    this.noteTurnaround(kind, packet, sender);
    if (this.messages[kind].length < MESSAGES_KEPT) this.messages[kind].push(message);
    else this.overflowed = true;
    return message;
  }

  /** To be asked at the end, when most is known of the key and the clocks. */
  validity(message: Message<ControlKind>): Flaw | 'valid' | 'unsure' {
    const { session, authentication } = this;
    const receiver = otherRole(message.sender);
    if (message.flaw === 'checksum' && !session.verifiesChecksum(receiver)) return 'unsure';
    if (message.flaw) return message.flaw;
    if (!message.pdu) return 'unsure';
    if (message.digestVerifies === false && authentication.keyIsRight) return 'digest';
    const freshness = authentication.freshness(message.packet, receiver);
    if (freshness === 'stale') return 'time';
    return freshness === 'fresh' && message.digestVerifies ? 'valid' : 'unsure';
  }

  private noteTurnaround(kind: ControlKind, { time }: Observed, sender: Role): void {
    const { turnaround } = this.session;
    const [cue] =
      sender === 'server' ? this.from('client', kind) : kind === 'activation' ? this.from('server', 'setup') : [];
    if (cue) turnaround[sender] = Math.min(turnaround[sender] ?? Infinity, time - cue.packet.time);
  }

  private checkFormat(kind: ControlKind, { data, length, frame }: Observed, sender: Role): Flaw | undefined {
    const party = this.session[sender];
    if (data.length >= 2 && kindOf(data) !== kind) {
      const fault = `expected pduId ${hex(PDU_ID[kind], 4)}, saw ${hex(data.readUInt16BE(0), 4)}`;
      party.fail('udpstp.pdu.expected-kind', frame, fault);
      return 'id';
    }
    party.pass('udpstp.pdu.expected-kind');
    const { size } = LAYOUTS[kind];
    party.check(SIZE_REQUIREMENTS[kind], frame, length !== size && `expected ${size} octets, saw ${length}`);
    return length === size ? undefined : 'size';
  }

  private checkContent<K extends ControlKind>(kind: K, message: Message<K>, pdu: Pdu<K>): Flaw | undefined {
    const { session, authentication } = this;
    const { packet, sender } = message;
    const { protocolVer, cmdResponse } = pdu as Pdu<ControlKind>;
    const { authMode } = integrityOf(packet.data);
    const party = session[sender];
    const opening = kind === 'setup' && sender === 'client';
    const request = sender === 'server' ? this.from('client', kind).at(-1)?.pdu : undefined;

    this.checkReserved(kind, message, pdu, request);
    // The Setup Response repeats the version and the mode, whatever they were. Its own checks cover both.
    const repeats = kind === 'setup' && sender === 'server';
    if (opening && protocolVer > PROTOCOL_VERSION && !session.near('client')) {
      party.doubt('udpstp.pdu.protocol-version', `the client asks for version ${protocolVer}, which is after RFC 9946`);
    } else if (!repeats && protocolVer !== request?.protocolVer) {
      party.check(
        'udpstp.pdu.protocol-version',
        packet.frame,
        mismatch({ protocolVer }, { protocolVer: PROTOCOL_VERSION }),
      );
    }
    const modeFault =
      authMode !== 1 && authMode !== 2
        ? `authMode ${authMode} is not defined`
        : !opening && session.setup && mismatch({ authMode }, { authMode: session.setup.authMode });
    if (!repeats) party.check('udpstp.auth.mode-field', packet.frame, modeFault);

    if (opening) authentication.deriveFrom(packet.data);
    if (!repeats || !UNKEYED_REFUSALS.includes(cmdResponse)) {
      if (authMode !== 0)
        message.digestVerifies = authentication.checkDigest('udpstp.auth.control-digest', packet, sender);
      if (authMode !== 0) authentication.checkTime(packet, sender);
    }
    const checksumWrong = checkChecksum(party, packet, packet.length);
    return modeFault ? 'mode' : checksumWrong ? 'checksum' : undefined;
  }

  private checkReserved<K extends ControlKind>(kind: K, message: Message<K>, pdu: Pdu<K>, request?: Pdu<K>): void {
    const party = this.session[message.sender];
    const { frame } = message.packet;
    const set = nonZeroReserved(kind, pdu);
    const own = set.filter((name) => request?.[name] !== pdu[name]);
    if (own.length > 0 || set.length === 0) {
      party.check('udpstp.pdu.reserved-zero', frame, own.length > 0 && `not zero: ${own.join(', ')}`);
    } else {
      // §6.1 wants them zero, while §6.2.1 and §7.2 want the values of the request kept.
      party.warn('udpstp.pdu.reserved-zero', frame, `the response repeats the request's non-zero ${set.join(', ')}`);
    }
  }
}
