// Digests, keys and authUnixTime (RFC 9946 §5.3, §5.4.1) on one connection.
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import { FINDINGS_KEPT } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import { SECOND } from '../../../core/units.js';
import { type ConnectionKeys, deriveKeys, digestMatches, integrityOf } from '../integrity.js';
import { keyFor, type KeyTable } from '../keys.js';
import { integrityLayout } from '../pdus.js';
import { AUTH_WINDOW, otherRole, type Role } from '../protocol.js';
import type { Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const AUTHENTICATION_REQUIREMENTS = {
  'udpstp.auth.current-time': must('5.3.1', 'both', 2)
    .timed()
    .byJudge('authUnixTime is the wall-clock time at which the PDU is sent (also §5.3.2, §6.2.1 and §6.2.2).', {
      then: 'the control PDUs carry the time and a digest made with the derived key',
      also: ['udpstp.auth.control-digest', 'udpstp.keys.derived', 'udpstp.keys.one-per-role'],
    }),
  'udpstp.auth.control-digest': must('5.3.1', 'both', 3).byJudge(
    'Every control PDU carries the HMAC-SHA-256 of itself, taken with authDigest and checkSum zero.',
  ),
  'udpstp.status.digest': must('5.3.2', 'both', 1).byJudge(
    'In authentication mode 2 every Status PDU carries a valid digest.',
    {
      then: 'the Status PDUs carry a digest made with the key of the connection',
      also: ['udpstp.keys.last-for-connection'],
    },
  ),
  'udpstp.keys.derived': must('5.4.1', 'both', 1).byJudge(
    'Digests use keys from the counter-mode HMAC-SHA-256 KDF, with its label, context and sizes, never the shared key itself (also §5.4).',
  ),
  'udpstp.keys.one-per-role': must('5.4.1', 'both', 2).byJudge(
    'The client signs with the first 32 derived octets, and the server with the second 32.',
  ),
  'udpstp.keys.last-for-connection': must('5.4.1', 'both', 3).byJudge(
    'The keys derived for the Setup Request serve the whole connection.',
  ),
};

type DigestId = 'udpstp.auth.control-digest' | 'udpstp.status.digest';

/** Digests that did not verify. Whether they are faults depends on whether our key turns out to be the right one. */
interface Unverified {
  count: number;
  frames: number[];
}

export class Authentication {
  verified = 0;
  unverified = 0;
  private sharedKey: string | undefined;
  private keys: ConnectionKeys | undefined;
  private setupTime = 0;
  private missingKey = 'the capture starts after the Setup Request, from which the keys derive';
  private readonly holdsKey = { client: false, server: false };
  private readonly failures = { client: new Map<DigestId, Unverified>(), server: new Map<DigestId, Unverified>() };
  /** Each role's clock minus the observer's, in seconds. It is up to one too low, as authUnixTime is cut short. */
  private readonly clockOffset: Partial<Record<Role, number>> = {};

  constructor(
    private readonly session: Session,
    private readonly table: KeyTable,
  ) {}

  /** Whether our key is known to be the connection's, so that a digest which fails under it is invalid. */
  get keyIsRight(): boolean {
    return this.keys !== undefined && (this.session.vantage.at !== undefined || this.verified > 0);
  }

  deriveFrom(setupRequest: Buffer): void {
    const { keyId, authUnixTime } = integrityOf(setupRequest);
    this.sharedKey = keyFor(this.table, keyId)?.key;
    this.keys = this.sharedKey === undefined ? undefined : deriveKeys(this.sharedKey, authUnixTime);
    this.setupTime = authUnixTime;
    this.missingKey = this.table.length === 0 ? 'no key was given' : `no key was given for keyId ${keyId}`;
  }

  /** Whether a datagram was signed for this connection. It judges nothing. */
  verifies({ data }: Observed, sender: Role): boolean {
    return this.keys !== undefined && data.length >= integrityLayout.size && digestMatches(data, this.keys[sender]);
  }

  /** Judges the digest of a whole PDU, and returns whether it verifies, if there is a key to try. */
  checkDigest(id: DigestId, packet: Observed, sender: Role): boolean | undefined {
    const party = this.session[sender];
    if (!this.keys) {
      this.unverified++;
      this.doubtDigests(id, sender, this.missingKey);
      return undefined;
    }
    if (digestMatches(packet.data, this.keys[sender])) {
      this.verified++;
      this.holdsKey[sender] = true;
      for (const held of [id, 'udpstp.keys.derived', 'udpstp.keys.one-per-role'] as const) party.pass(held);
      if (integrityOf(packet.data).authUnixTime !== this.setupTime) party.pass('udpstp.keys.last-for-connection');
      return true;
    }
    this.unverified++;
    const mistake = this.diagnose(packet.data, this.keys, sender);
    if (mistake) {
      party.fail(mistake.id, packet.frame, `authDigest was made with ${mistake.key}`);
      return false;
    }
    const failures = this.failures[sender].get(id) ?? { count: 0, frames: [] };
    this.failures[sender].set(id, failures);
    if (failures.count++ < FINDINGS_KEPT) failures.frames.push(packet.frame);
    return false;
  }

  /** An acceptance under our key shows that both ends were meant to use it. */
  noteAuthenticAcceptance(): void {
    this.holdsKey.client = true;
  }

  /** A sender's clock may be wrong, but its authUnixTime has to keep step with the observer's. */
  checkTime(packet: Observed, sender: Role): void {
    const { session } = this;
    const { authUnixTime } = integrityOf(packet.data);
    const offset = authUnixTime - packet.time / SECOND;
    const expected = this.sharesClock(sender) ? 0 : this.clockOffset[sender];
    this.clockOffset[sender] ??= offset;
    if (expected === undefined) return;
    // Away from the sender, queues on the path add to the difference.
    const allowance = (session.near(sender) ? 1 : 3) + session.vantage.slack / SECOND;
    const error = offset - expected;
    const fault = `authUnixTime is ${authUnixTime}, about ${Math.round(Math.abs(error))} s ${error < 0 ? 'behind' : 'ahead of'} the sender's clock`;
    if (error < -allowance && !session.steadyClock)
      session[sender].doubt('udpstp.auth.current-time', `${fault}, but the recorder's clock may have stepped forward`);
    else session[sender].check('udpstp.auth.current-time', packet.frame, Math.abs(error) > allowance && fault);
  }

  /** Where a PDU's authUnixTime stands to its receiver's window. */
  freshness(packet: Observed, receiver: Role): 'fresh' | 'stale' | 'unsure' {
    const shared = this.sharesClock(receiver);
    const offset = shared ? 0 : this.clockOffset[receiver];
    if (offset === undefined || !this.session.steadyClock) return 'unsure';
    const margin = shared ? 0 : SECOND;
    const secondAt = (time: number): number => Math.floor(time / SECOND + offset);
    const { authUnixTime } = integrityOf(packet.data);
    const leastAge = secondAt(packet.time - margin) - authUnixTime;
    const mostAge = secondAt(packet.time + 2 * margin + this.session.vantage.slack) - authUnixTime;
    if (leastAge > AUTH_WINDOW || mostAge < -AUTH_WINDOW) return 'stale';
    return mostAge < AUTH_WINDOW && leastAge >= -AUTH_WINDOW ? 'fresh' : 'unsure';
  }

  finish(): void {
    for (const role of ['client', 'server'] as const) {
      // A server that answers an authentic request has its key. A client may simply have been given another.
      const proven = this.session.near(role) || this.holdsKey[role] || (role === 'server' && this.holdsKey.client);
      for (const [id, { count, frames }] of this.failures[role]) {
        if (!proven) {
          this.doubtDigests(id, role, `no digest of the ${role} verifies with the given key: it may use another`);
          continue;
        }
        const party = this.session[role];
        for (const frame of frames) party.fail(id, frame, 'authDigest does not match the PDU');
        party.tally(id).broken += count - frames.length;
      }
    }
  }

  private sharesClock(role: Role): boolean {
    return this.session.near(role) && this.session.vantage.sameClock === true;
  }

  private doubtDigests(id: DigestId, role: Role, reason: string): void {
    this.session.notes.add(`Not every digest could be verified: ${reason}.`);
    for (const each of [id, 'udpstp.keys.derived', 'udpstp.keys.one-per-role'] as const) {
      this.session[role].doubt(each, reason);
    }
  }

  /** Tries the keys that a sender might have taken by mistake. */
  private diagnose(
    pdu: Buffer,
    keys: ConnectionKeys,
    sender: Role,
  ): { id: RequirementId<'udpstp'>; key: string } | undefined {
    const sharedKey = this.sharedKey ?? '';
    if (digestMatches(pdu, keys[otherRole(sender)])) {
      return { id: 'udpstp.keys.one-per-role', key: `the ${otherRole(sender)}'s key` };
    }
    if (digestMatches(pdu, Buffer.from(sharedKey))) {
      return { id: 'udpstp.keys.derived', key: 'the shared key itself, not with a derived one' };
    }
    if (digestMatches(pdu, deriveKeys(sharedKey, integrityOf(pdu).authUnixTime)[sender])) {
      return { id: 'udpstp.keys.last-for-connection', key: "a key derived anew from this PDU's authUnixTime" };
    }
    return undefined;
  }
}
