// The PDUs of one connection, kept so that they can be played again, and what the two ends answered in them.
import { headerOctets } from '../../core/datagram.js';
import type { Observed } from '../../core/judge.js';
import { formatDuration, formatRate, type Micros, SECOND } from '../../core/units.js';
import { deriveKeys, digestMatches, integrityOf } from './integrity.js';
import { keyFor, type KeyTable } from './keys.js';
import { kindOf, LAYOUTS, type PduKind } from './pdus.js';
import { ACKNOWLEDGED, AUTH_WINDOW, describeRefusal, otherRole, REFUSAL, type Role, STOP2 } from './protocol.js';

/** A whole PDU; of a Load PDU, the header. */
export interface Recorded {
  time: Micros;
  data: Buffer;
  length: number;
}

/** Something that one end did. A measured `value` differs from another only by more than its `margin`. */
export interface Answer {
  text: string;
  value?: number;
  margin?: number;
}

const UNCOMPARED = /^(pduId|auth|keyId|checkSum|reserved|srStruct|mcIdent|testPort|cmdResponse)/;

export class Transcript {
  readonly data: Record<Role, Recorded[]> = { client: [], server: [] };
  private readonly control: Record<Role, Map<PduKind, Recorded>> = { client: new Map(), server: new Map() };
  private headers = 0;

  /** @param frame is the first of the connection. */
  constructor(
    readonly frame: number,
    private readonly keys: KeyTable,
  ) {}

  add({ data, length, time, source }: Observed, sender: Role): void {
    const kind = kindOf(data);
    if (!kind || data.length < LAYOUTS[kind].size || (kind !== 'load' && length !== LAYOUTS[kind].size)) return;
    const recorded = { time, length, data: Buffer.from(data.subarray(0, LAYOUTS[kind].size)) };
    this.headers = headerOctets(source.address);
    if (kind === 'load' || kind === 'status') this.data[sender].push(recorded);
    else if (!this.control[sender].has(kind)) this.control[sender].set(kind, recorded);
  }

  first(sender: Role, kind: 'setup' | 'null' | 'activation'): Recorded | undefined {
    return this.control[sender].get(kind);
  }

  stopTime(sender: Role): Micros | undefined {
    return this.data[sender].find(({ data }) => data[LAYOUTS.load.offsets.testAction] === STOP2)?.time;
  }

  /** Seconds by which a PDU's authUnixTime was off at its receiver, if that was outside the window, and else 0. */
  skewOf(pdu: Recorded): number {
    const receiver =
      this.first('client', 'setup') === pdu || this.first('client', 'activation') === pdu ? 'server' : 'client';
    const stamp = kindOf(pdu.data) === 'status' ? undefined : this.first(receiver, 'setup');
    if (!stamp) return 0;
    const skew =
      integrityOf(pdu.data).authUnixTime -
      integrityOf(stamp.data).authUnixTime -
      Math.round((pdu.time - stamp.time) / SECOND);
    return Math.abs(skew) > AUTH_WINDOW + 1 ? skew : 0;
  }

  /** True if the server said so, or if the digest fails under a key that is right for the other end's. */
  hadBadDigest(pdu: Recorded, sender: Role): boolean {
    const [request, response] = [this.first('client', 'setup'), this.first('server', 'setup')];
    if (!request) return false;
    if (pdu === request && response && LAYOUTS.setup.read(response.data).cmdResponse === REFUSAL.authFailure)
      return true;
    const { keyId, authUnixTime } = integrityOf(request.data);
    const key = keyFor(this.keys, keyId)?.key;
    const opening = this.first(otherRole(sender), 'setup');
    if (key === undefined || !opening) return false;
    const keys = deriveKeys(key, authUnixTime);
    return digestMatches(opening.data, keys[otherRole(sender)]) && !digestMatches(pdu.data, keys[sender]);
  }

  /** IP-layer bits that `sender` sent as load in each whole second. */
  loadPerSecond(sender: Role): number[] {
    const loads = this.data[sender].filter(({ data }) => kindOf(data) === 'load');
    const start = loads[0]?.time ?? 0;
    const bits: number[] = [];
    for (const { time, length } of loads) {
      const second = Math.max(0, Math.floor((time - start) / SECOND));
      if (second < 0x10000) bits[second] = (bits[second] ?? 0) + (length + this.headers) * 8;
    }
    return Array.from(bits, (sum: number | undefined) => sum ?? 0);
  }

  /** What `role` did, by topic, in terms that do not depend on times, digests or ports. */
  answersOf(role: Role): Map<string, Answer> {
    const answers = new Map<string, Answer>();
    const suffix = role === 'server' ? 'Response' : 'Request';
    for (const [kind, name] of [
      ['setup', `Setup ${suffix}`],
      ['activation', `Test Activation ${suffix}`],
    ] as const) {
      const recorded = this.first(role, kind);
      if (!recorded) continue;
      const fields = LAYOUTS[kind].read(recorded.data);
      const refusal = kind === 'setup' ? describeRefusal(fields.cmdResponse) : `code ${fields.cmdResponse}`;
      answers.set(name, {
        text:
          role === 'client'
            ? 'sent'
            : fields.cmdResponse === ACKNOWLEDGED
              ? 'an acceptance'
              : `a refusal with ${refusal}`,
      });
      for (const [field, value] of Object.entries(fields)) {
        if (!UNCOMPARED.test(field)) answers.set(`${name}, ${field}`, { text: JSON.stringify(value) });
      }
    }
    if (this.first(role, 'null')) answers.set('Null Request', { text: 'sent' });
    this.addDataAnswers(answers, role);
    return answers;
  }

  private addDataAnswers(answers: Map<string, Answer>, role: Role): void {
    if (this.data[role].length === 0) return;
    const rate = (value: number): Answer => ({ text: formatRate(value), value, margin: value / 10 });
    answers.set('test traffic', { text: 'sent' });
    // The sizes of lost Load PDUs are unknown, so the count that the sequence numbers give is what compares anywhere.
    const last = this.data[role].at(-1)?.data;
    if (last && kindOf(last) === 'load') {
      const value = LAYOUTS.load.read(last).lpduSeqNo;
      answers.set('test traffic, Load PDUs sent', { text: String(value), value, margin: value / 10 });
    }
    for (const { data } of this.data[role]) {
      const status = kindOf(data) === 'status' ? LAYOUTS.status.read(data) : undefined;
      if (!status || status.sisSav.deltaTime === 0) continue;
      const { rxBytes, rxDatagrams, deltaTime } = status.sisSav;
      answers.set(
        `test traffic, rate reported for sub-interval ${status.subIntSeqNo}`,
        rate(((rxBytes + rxDatagrams * this.headers) * 8 * SECOND) / deltaTime),
      );
    }
    const [stop, start] = [this.stopTime(role), this.first('server', 'activation')?.time];
    if (stop !== undefined && start !== undefined) {
      answers.set('test traffic, STOP2', {
        text: `after ${formatDuration(stop - start)}`,
        value: stop - start,
        margin: SECOND / 4,
      });
    }
  }
}

/** Where a topic differs as a whole, its details are left out. */
export function differencesOf(
  recorded: Map<string, Answer>,
  live: Map<string, Answer>,
): { what: string; recorded: string; live: string }[] {
  const differs = (what: string): boolean => {
    const [before, now] = [recorded.get(what), live.get(what)];
    if (before?.value === undefined || now?.value === undefined) return before?.text !== now?.text;
    return Math.abs(before.value - now.value) > (before.margin ?? 0);
  };
  return [...new Set([...recorded.keys(), ...live.keys()])]
    .filter((what) => differs(what) && !(what.includes(', ') && differs(what.split(', ')[0] ?? '')))
    .map((what) => ({ what, recorded: recorded.get(what)?.text ?? 'none', live: live.get(what)?.text ?? 'none' }));
}
