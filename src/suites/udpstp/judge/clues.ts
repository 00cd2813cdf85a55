// What UDPSTP shows of a recording's faults, and what it needs of a recording.
import { type Clues, cueOf, type RecordingNeeds } from '../../../core/clues.js';
import type { Datagram } from '../../../core/datagram.js';
import { u16, u32 } from '../../../core/octets.js';
import type { RequirementId } from '../../../core/requirements.js';
import { type Micros, SECOND } from '../../../core/units.js';
import { kindOf, LAYOUTS, timeOf } from '../pdus.js';
import { NO_RESPONSE, SETUP_REQUEST, STOP2 } from '../protocol.js';

const [ASKED, OFFERED, ACTIVATING, ACTIVATED] = [1, 2, 3, 4];
const { setup, activation, load, status } = LAYOUTS;

function timeAt(data: Buffer, offset: number): Micros | undefined {
  return data.length < offset + 8 ? undefined : timeOf(u32(data, offset), u32(data, offset + 4));
}

/** Each control PDU answers the one before it, and a Load PDU the Status PDU whose time it repeats. */
function cluesIn({ data, length, source, destination }: Datagram): Clues | undefined {
  const kind = kindOf(data);
  const [from, to] = [source.port, destination.port];
  if (kind === 'load' && (data[load.offsets.testAction] ?? 0) <= STOP2) {
    const [sent, echo] = [timeAt(data, load.offsets.lpduTime_sec), timeAt(data, load.offsets.spduTime_sec)];
    return { sent, sequence: u32(data, load.offsets.lpduSeqNo), answers: echo };
  }
  if (kind === 'status' && length === status.size) {
    const sent = timeAt(data, status.offsets.spduTime_sec);
    return { sent, gives: sent ? [sent] : [], answers: cueOf(ACTIVATED, to, from) };
  }
  if (kind === 'setup' && length >= setup.size && data.length > setup.offsets.modifierBitmap) {
    const connection = u32(data, setup.offsets.mcIndex);
    return data[setup.offsets.cmdRequest] === SETUP_REQUEST
      ? { gives: [cueOf(ASKED, from, connection)], date: u32(data, setup.offsets.authUnixTime) * SECOND }
      : { answers: cueOf(ASKED, to, connection), gives: [cueOf(OFFERED, to, u16(data, setup.offsets.testPort))] };
  }
  if (kind !== 'activation' || length < activation.size) return undefined;
  return data[activation.offsets.cmdResponse] === NO_RESPONSE
    ? { answers: cueOf(OFFERED, from, to), gives: [cueOf(ACTIVATING, from, to)] }
    : { answers: cueOf(ACTIVATING, to, from), gives: [cueOf(ACTIVATED, from, to)] };
}

type Ids = RequirementId<'udpstp'>[];

const clock: Ids = [
  'udpstp.auth.current-time',
  'udpstp.auth.reject-outside-window',
  'udpstp.data.send-time',
  'udpstp.load.response-delay',
  // Aligning the directions would make it hold.
  'udpstp.security.handshake-first',
];

const order: Ids = [
  'udpstp.setup.refusal-code',
  'udpstp.load.sequence-numbers',
  'udpstp.load.echo-status-time',
  'udpstp.load.status-loss-count',
  'udpstp.status.datagram-count',
  'udpstp.status.byte-count',
  'udpstp.status.loss-count',
  'udpstp.status.reorder-count',
  'udpstp.status.duplicate-count',
  'udpstp.data.rx-stopped',
  'udpstp.watchdog.load-timeout',
  'udpstp.watchdog.status-timeout',
];

export const RECORDING_NEEDS: RecordingNeeds = { cluesIn, clock, order };
