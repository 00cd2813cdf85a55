// The body of a BGP UPDATE. A collector has to log what a peer sent, so a malformed one only warns.
import { entriesOf } from '../../core/entries.js';
import type { Tally } from '../../core/scoreboard.js';
import { u16, u32 } from '../../core/octets.js';
import { addressSize, AFI, ATTRIBUTE, SAFI } from './codes.js';
import { Family, isPlain, type Nlri } from './families.js';
import type { RecordState, Route } from './record.js';

const { must, should } = entriesOf('RFC 6396');

export const UPDATE_REQUIREMENTS = {
  'mrt.message.well-formed': should('4.4.2', 'file', 2).byJudge(
    'The lengths, attributes and prefixes inside a BGP message add up. A peer may have sent one in which they do not.',
    { then: 'the parts of each message add up' },
  ),
  'mrt.message.as2': must('4.4.2', 'file', 3).byJudge(
    'Under a subtype without AS4, the AS_PATH has AS numbers of 2 octets.',
    { then: 'the AS numbers of a message are as wide as its subtype says', also: ['mrt.message.as4'] },
  ),
  'mrt.message.as4': must('4.4.3', 'file').byJudge('Under an AS4 subtype, the AS_PATH has AS numbers of 4 octets.'),
  'mrt.add-path.messages': must('3', 'file')
    .in('RFC 8050')
    .byJudge('The prefixes of a message have Path Identifiers if its subtype is an ADDPATH one, and only then.', {
      then: 'prefixes have Path Identifiers just under the ADDPATH subtypes',
    }),
};

const NONE: readonly Nlri[] = [];

/** A run of prefixes, or of the routes of another family. */
class Prefixes {
  start = 0;
  end = 0;
  afi = 0;
  safi = 0;
  withIds = false;
  plain = true;
  /** The routes, if they are no plain prefixes. */
  others = NONE;
  /** After `defaultsAs` has failed: the start of the prefix that does not fit. */
  soundEnd = 0;
  /** The largest Path Identifier that `defaultsAs` has met. */
  private largestId = 0;

  constructor(
    readonly action: Route['action'],
    readonly multiprotocol: boolean,
  ) {}

  set(start: number, end: number, afi: number, safi: number): void {
    this.start = start;
    this.end = end;
    this.plain = isPlain(afi, safi);
    this.others = NONE;
    this.afi = afi;
    this.safi = safi;
  }

  /** How many default routes there are, if the prefixes fill the run. Otherwise -1. */
  defaultsAs(data: Uint8Array, withIds: boolean): number {
    const { end } = this;
    const longest = 8 * addressSize(this.afi);
    const skip = withIds ? 4 : 0;
    let defaults = 0;
    this.largestId = 0;
    for (let at = this.start; at < end;) {
      const length = data[at + skip] ?? 0;
      this.soundEnd = at;
      if (withIds) this.largestId = Math.max(this.largestId, u32(data, at));
      at += skip + 1 + ((length + 7) >> 3);
      if (length > longest || at > end) return -1;
      if (length === 0) defaults++;
    }
    return defaults;
  }

  /**
   * Whether the prefixes are better read the other way than the subtype says. A small Path Identifier also reads as
   * prefixes, but then as the default route several times over. A large one is as likely to be the start of a prefix.
   *
   * @param defaults is what `defaultsAs` gives for the way of the subtype.
   */
  fitsOtherwise(data: Uint8Array, withIds: boolean, defaults: number): boolean {
    if (withIds) return defaults < 0 && [0, 1].includes(this.defaultsAs(data, false));
    if (defaults === 0 || defaults === 1) return false;
    return this.defaultsAs(data, true) >= 0 && this.largestId < (defaults < 0 ? 2 ** 24 : 2 ** 16);
  }
}

export class UpdateReader {
  private readonly withdrawn = new Prefixes('withdraw', false);
  private readonly unreachable = new Prefixes('withdraw', true);
  private readonly announced = new Prefixes('announce', false);
  private readonly reachable = new Prefixes('announce', true);
  private readonly runs = [this.withdrawn, this.unreachable, this.announced, this.reachable];
  private readonly wellFormed: Tally;
  private readonly pathIds: Tally;
  private readonly narrow: Tally;
  private readonly wide: Tally;

  constructor(private readonly record: RecordState) {
    this.wellFormed = record.tally('mrt.message.well-formed');
    this.pathIds = record.tally('mrt.add-path.messages');
    this.narrow = record.tally('mrt.message.as2');
    this.wide = record.tally('mrt.message.as4');
  }

  read(start: number, end: number, width: number, withIds: boolean): void {
    const { record } = this;
    const { data, attributes } = record;
    const attributesAt = start + 4 + u16(data, start);
    const announcedAt = attributesAt + u16(data, attributesAt - 2);
    if (announcedAt > end) {
      this.malformed(`the ${attributesAt > end ? 'withdrawn routes' : 'attributes'} overrun the UPDATE`, start);
      return;
    }
    this.withdrawn.set(start + 2, attributesAt - 2, AFI.ipv4, SAFI.unicast);
    this.announced.set(announcedAt, end, AFI.ipv4, SAFI.unicast);
    const fault = attributes.scan(data, attributesAt, announcedAt, width) ?? this.findMultiprotocol();
    if (fault !== undefined) {
      this.malformed(fault, attributes.faultAt);
      return;
    }
    if (attributes.width !== width)
      record.fail(
        width === 2 ? 'mrt.message.as2' : 'mrt.message.as4',
        `expected AS numbers of ${width} octets, saw ${attributes.width}`,
        attributes.at(ATTRIBUTE.AS_PATH),
      );
    else if (attributes.has(ATTRIBUTE.AS_PATH)) (width === 2 ? this.narrow : this.wide).held++;
    for (const run of this.runs) {
      if (run.start === run.end) continue;
      if (run.plain) this.check(run, withIds);
      else this.checkOthers(run, withIds);
    }
    if (!record.unreadable) this.wellFormed.held++;
    if (!record.visitor) return;
    for (const run of this.runs) this.visit(run);
    if (!record.unreadable && this.announced.start === end && this.reachable.start === this.reachable.end)
      this.noteWithoutAnnouncement();
  }

  private malformed(fault: string, at: number): void {
    this.record.abandon('mrt.message.well-formed', fault, at);
  }

  private findMultiprotocol(): string | undefined {
    const { data, attributes } = this.record;
    this.reachable.set(0, 0, 0, 0);
    this.unreachable.set(0, 0, 0, 0);
    if (attributes.has(ATTRIBUTE.MP_REACH_NLRI)) {
      const at = (attributes.faultAt = attributes.at(ATTRIBUTE.MP_REACH_NLRI));
      const prefixes = attributes.readFullReach();
      if (prefixes < 0) return 'the next hop overruns MP_REACH_NLRI';
      this.reachable.set(prefixes, at + attributes.size(ATTRIBUTE.MP_REACH_NLRI), u16(data, at), data[at + 2] ?? 0);
    }
    if (attributes.has(ATTRIBUTE.MP_UNREACH_NLRI)) {
      const at = (attributes.faultAt = attributes.at(ATTRIBUTE.MP_UNREACH_NLRI));
      const size = attributes.size(ATTRIBUTE.MP_UNREACH_NLRI);
      if (size < 3) return `MP_UNREACH_NLRI cannot have ${size} octets`;
      this.unreachable.set(at + 3, at + size, u16(data, at), data[at + 2] ?? 0);
    }
    return undefined;
  }

  private check(run: Prefixes, withIds: boolean): void {
    const { record } = this;
    const defaults = run.defaultsAs(record.data, withIds);
    run.withIds = withIds;
    if (run.fitsOtherwise(record.data, withIds, defaults)) {
      run.withIds = !withIds;
      this.reportPathIds(run, withIds);
    } else if (defaults >= 0) this.pathIds.held++;
    else {
      run.defaultsAs(record.data, withIds);
      const lengthAt = run.soundEnd + (withIds ? 4 : 0);
      const cut = lengthAt >= run.end || (record.data[lengthAt] ?? 0) <= 8 * addressSize(run.afi);
      this.malformed(cut ? 'the last prefix is cut short' : 'a prefix is longer than an address', run.soundEnd);
      // Before a last prefix that is cut short, the others are sound. Before one that cannot be, they may be noise.
      run.end = cut ? run.soundEnd : run.start;
    }
  }

  private checkOthers(run: Prefixes, withIds: boolean): void {
    const { record } = this;
    const family = new Family(run.afi, run.safi);
    const read = (ids: boolean): [Nlri[], string?] =>
      family.routesIn(record.data, run.start, run.end, ids, run.action === 'withdraw');
    const [routes, fault] = read(withIds);
    run.others = routes;
    if (fault !== undefined) {
      const [otherwise, otherFault] = read(!withIds);
      if (otherFault === undefined && otherwise.every(({ unread, pathId = 0 }) => !unread && pathId < 2 ** 24)) {
        run.others = otherwise;
        this.reportPathIds(run, withIds);
      } else this.malformed(fault, routes.at(-1)?.end ?? run.start);
    } else if (family.known) this.pathIds.held++;
    for (const { unread } of run.others) record.unread ??= unread;
  }

  private reportPathIds({ start }: Prefixes, withIds: boolean): void {
    const cause = withIds
      ? 'the subtype is an ADDPATH one, but the prefixes have no Path Identifiers'
      : 'the prefixes have Path Identifiers (ADD-PATH), but the subtype is a plain one';
    this.record.fail('mrt.add-path.messages', cause, start);
  }

  /** Attributes are shown with the routes that they belong to. An UPDATE with neither ends a RIB (RFC 4724 §2). */
  private noteWithoutAnnouncement(): void {
    const { record, unreachable, withdrawn } = this;
    const { attributes, data } = record;
    const { start, end } = attributes;
    const multiprotocol = attributes.has(ATTRIBUTE.MP_UNREACH_NLRI);
    const onlyUnreach =
      multiprotocol && attributes.at(ATTRIBUTE.MP_UNREACH_NLRI) <= start + 4 && unreachable.end === end;
    const { afi, safi } = multiprotocol ? unreachable : withdrawn;
    if (start < end && !onlyUnreach) record.note({ attributes: data.toString('hex', start, end) });
    else if (this.runs.every((run) => run.start === run.end)) record.note({ endOfRib: new Family(afi, safi).name });
  }

  private visit({ start, end, action, afi, safi, multiprotocol, withIds, plain, others }: Prefixes): void {
    const { record } = this;
    const { data, route } = record;
    route.action = action;
    route.afi = afi;
    route.safi = safi;
    route.multiprotocol = multiprotocol;
    for (const nlri of others) {
      route.nlri = nlri;
      route.pathId = nlri.pathId;
      record.visitor?.route(record);
    }
    if (!plain) return;
    route.nlri = undefined;
    for (let at = start; at < end; at = route.at + ((route.length + 7) >> 3)) {
      route.pathId = withIds ? u32(data, at) : undefined;
      route.at = at + (withIds ? 5 : 1);
      route.length = data[route.at - 1] ?? 0;
      record.visitor?.route(record);
    }
  }
}
