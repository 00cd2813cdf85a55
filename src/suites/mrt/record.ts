// What the reader knows of the record at hand. Places are indexes into `data`, and all of it is reused for the next.
import type { Checker, Tally } from '../../core/scoreboard.js';
import type { RequirementId } from '../../core/requirements.js';
import { Attributes } from './attributes.js';
import type { Nlri } from './families.js';

export interface Peer {
  /** Holds the address. */
  data: Uint8Array;
  at: number;
  /** 0 if there is no address. */
  size: number;
  as: number;
}

export interface Route {
  action: 'announce' | 'withdraw' | 'entry';
  afi: number;
  safi: number;
  /** The octets of the prefix, as many as its length needs. */
  at: number;
  length: number;
  /** In place of those, for a route that is no plain prefix. */
  nlri: Nlri | undefined;
  pathId: number | undefined;
  /** It stands in MP_REACH_NLRI, or is an entry of another family than IPv4. */
  multiprotocol: boolean;
  /** For an entry. */
  originated: number;
}

/** Is told what the sound parts of each record hold. */
export interface Visitor {
  route(record: RecordState): void;
  /** After the routes, for every record. `details` are its fields other than the peers and the routes. */
  record(record: RecordState, details: Record<string, unknown>): void;
}

export class RecordState {
  data: Buffer = Buffer.alloc(0);
  /** Of the header, in the file. */
  offset = 0;
  /** The index in `data` that the start of the file would have. */
  origin = 0;
  /** The message: after the header and any microseconds. */
  start = 0;
  end = 0;
  time = 0;
  microseconds: number | undefined;
  type = 0;
  subtype = 0;
  readonly peer: Peer = { data: this.data, at: 0, size: 0, as: 0 };
  readonly local: Peer = { data: this.data, at: 0, size: 0, as: 0 };
  readonly attributes = new Attributes();
  readonly route: Route = {
    action: 'entry',
    afi: 0,
    safi: 0,
    at: 0,
    length: 0,
    nlri: undefined,
    pathId: undefined,
    multiprotocol: false,
    originated: 0,
  };
  /** Only with a visitor. */
  details: Record<string, unknown> | undefined;
  /** A part of it could not be read. */
  unreadable = false;
  /** What it holds that is not judged, and that a visitor is given only as octets. */
  unread: string | undefined;

  constructor(
    readonly checker: Checker<RequirementId<'mrt'>>,
    readonly visitor: Visitor | undefined,
  ) {}

  /** For the hot paths, which count `held` themselves. */
  tally(id: RequirementId<'mrt'>): Tally {
    return this.checker.tally(id);
  }

  fail(id: RequirementId<'mrt'>, message: string, at?: number): void {
    this.checker.fail(id, this.offset, this.placed(message, at));
  }

  warn(id: RequirementId<'mrt'>, message: string, at?: number): void {
    this.checker.warn(id, this.offset, this.placed(message, at));
  }

  /** Passes if there is no fault, and returns whether there is none. With one, the rest cannot be read. */
  requires(id: RequirementId<'mrt'>, fault: string | false | undefined, at?: number): boolean {
    if (fault) this.abandon(id, fault, at);
    else this.checker.pass(id);
    return !fault;
  }

  abandon(id: RequirementId<'mrt'>, message: string, at?: number): void {
    this.unreadable = true;
    this.fail(id, message, at);
  }

  /** Whether the message has at least, or with `exactly` just, so many octets. */
  hasSize(id: RequirementId<'mrt'>, size: number, exactly = false): boolean {
    const actual = this.end - this.start;
    const fits = exactly ? actual === size : actual >= size;
    return this.requires(id, !fits && `expected ${exactly ? '' : 'at least '}${size} octets, saw ${actual}`);
  }

  setPeer(peer: Peer, at: number, size: number, as: number): void {
    peer.data = this.data;
    peer.at = at;
    peer.size = size;
    peer.as = as;
  }

  note(details: Record<string, unknown>): void {
    if (this.details) Object.assign(this.details, details);
  }

  /** Passes over the rest of the record. */
  leave(at: number, what: string): void {
    this.unread = what;
    if (this.details && at < this.end) this.details.body = this.data.toString('hex', at, this.end);
  }

  private placed(message: string, at: number | undefined): string {
    return at === undefined ? message : `${message} (at offset ${at - this.origin})`;
  }
}
