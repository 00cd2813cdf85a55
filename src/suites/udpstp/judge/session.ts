import type { Endpoint } from '../../../core/datagram.js';
import type { Observed, Vantage } from '../../../core/judge.js';
import { Checker, type Scoreboard } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import { isTranslated, mayBeTranslated, TRANSLATION_OCTETS } from '../../../core/translation.js';
import { type Micros, MILLISECOND } from '../../../core/units.js';
import type { KeyTable } from '../keys.js';
import type { ActivationPdu, SetupPdu } from '../pdus.js';
import type { Role } from '../protocol.js';
import type { Room } from './waiting-loads.js';

/** What the owner of a subject has declared of it, where that changes a verdict. */
export interface Declared {
  /** It is set to answer requests that fail authentication. */
  troubleshooting?: boolean;
  /** The key belongs to an operator, who may run fixed-rate tests. */
  operatorKey?: boolean;
  /** It is set to verify the optional checkSum. */
  checksum?: boolean;
}

export interface UdpstpJudgeOptions {
  scoreboard: Scoreboard;
  vantage: Vantage;
  keys: KeyTable;
  /** Ports on which anything with the Setup pduId counts as a Setup PDU. 24601 always is one. */
  ports?: readonly number[];
  declared?: Declared;
  /** Is shown each datagram of a connection, which is named by its first frame. */
  onPdu?: (packet: Observed, sender: Role, connection: number) => void;
}

export type Party = Checker<RequirementId<'udpstp'>>;

/** What all checks of one connection share. */
export class Session {
  readonly client: Party;
  readonly server: Party;
  readonly vantage: Vantage;
  readonly declared: Declared;
  /** The Setup PDU that the server accepted, or else the request. */
  setup: SetupPdu | undefined;
  /** The Test Activation Response that accepted the test. */
  parameters: ActivationPdu | undefined;
  /** When that response passed the observer. */
  activatedAt: Micros | undefined;
  /** How soon each role has answered a control PDU: a bound on the round trip between it and the observer. */
  readonly turnaround: Partial<Record<Role, Micros>> = {};
  readonly notes = new Set<string>();
  /** The snap length has kept a PDU from being judged. */
  cut = false;
  /** The control phase has gone on after a long silence. In a capture, that may be a step of the recorder's clock. */
  paused = false;

  constructor(
    options: UdpstpJudgeOptions,
    readonly endpoints: Record<Role, Endpoint>,
    readonly room: Room,
  ) {
    this.client = new Checker(options.scoreboard, 'client', endpoints.client.address);
    this.server = new Checker(options.scoreboard, 'server', endpoints.server.address);
    this.vantage = options.vantage;
    this.declared = options.declared ?? {};
  }

  /** The observer sees all that `role` is sent, so what it did not see, `role` did not get. */
  near(role: Role): boolean {
    return this.vantage.at === role;
  }

  /** The observer sees exactly what `role` receives and sends. */
  exact(role: Role): boolean {
    return this.near(role) && this.vantage.exact === true;
  }

  /** Whether `role` is known to discard PDUs with a wrong checkSum. */
  verifiesChecksum(role: Role): boolean {
    return this.near(role) && this.declared.checksum === true;
  }

  /** Whether packets of `role` that are so much too large may have grown in a translator. */
  mayHaveGrown(role: Role, excess: number): boolean {
    const { address } = this.endpoints[role];
    return excess <= TRANSLATION_OCTETS && !this.near(role) && !isTranslated(address) && mayBeTranslated(address);
  }

  /** Whether the observer's clock is known to have kept time through the control phase. */
  get steadyClock(): boolean {
    return !this.paused || this.vantage.at !== undefined;
  }

  /** The allowance on a timeout: it may be noticed only at the next trial interval. */
  get timerAllowance(): Micros {
    return (this.parameters?.trialInt ?? 250) * MILLISECOND + this.vantage.slack;
  }
}

export const TRANSLATED = 'a translator between IPv4 and IPv6 may have changed the size by 20 octets';
export const NOT_AT_ENDPOINT = 'the capture does not show what the endpoint received, or all that it sent';
