// The body of a BGP UPDATE. A collector has to log what a peer sent, so a malformed one only warns.
import { entriesOf } from '../../core/entries.js';
import type { Tally } from '../../core/scoreboard.js';
import { u16, u32 } from '../../core/octets.js';
import { addressSize, AFI, ATTRIBUTE, SAFI } from './codes.js';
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

/** A run of prefixes. */
class Prefixes {
  start = 0;
  end = 0;
  afi = 0;
  safi = 0;
  withIds = false;
  leftAlone = false;
  /** After `defaultsAs` has failed: the start of the prefix that does not fit. */
  soundEnd = 0;

  constructor(
    readonly action: Route['action'],
    readonly multiprotocol: boolean,
  ) {}

  /** Those of other families have other forms, and are left alone. */
  set(start: number, end: number, afi: number, safi: number): void {
    const known = addressSize(afi) > 0 && (safi === SAFI.unicast || safi === SAFI.multicast);
    this.start = start;
    this.end = known ? end : start;
    this.leftAlone = this.end < end;
    this.afi = afi;
    this.safi = safi;
  }

  /** How many default routes there are, if the prefixes fill the run. Otherwise -1. */
  defaultsAs(data: Uint8Array, withIds: boolean): number {
    const { end } = this;
    const longest = 8 * addressSize(this.afi);
    const skip = withIds ? 4 : 0;
    let defaults = 0;
    for (let at = this.start; at < end;) {
      const length = data[at + skip] ?? 0;
      this.soundEnd = at;
      at += skip + 1 + ((length + 7) >> 3);
      if (length > longest || at > end) return -1;
      if (length === 0) defaults++;
    }
    return defaults;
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
    for (const run of this.runs) if (run.start < run.end) this.check(run, withIds);
    record.otherFamily = this.reachable.leftAlone || this.unreachable.leftAlone;
    if (!record.unreadable) this.wellFormed.held++;
    if (record.visitor) for (const run of this.runs) this.visit(run);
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

  /** A small Path Identifier also reads as prefixes, but then as the default route several times over. */
  private check(run: Prefixes, withIds: boolean): void {
    const { record } = this;
    const defaults = run.defaultsAs(record.data, withIds);
    run.withIds = withIds;
    if (defaults === 0 || defaults === 1 || (defaults > 1 && (withIds || run.defaultsAs(record.data, true) < 0)))
      this.pathIds.held++;
    else if (run.defaultsAs(record.data, !withIds) >= 0) {
      run.withIds = !withIds;
      const cause = withIds
        ? 'the subtype is an ADDPATH one, but the prefixes have no Path Identifiers'
        : 'the prefixes have Path Identifiers (ADD-PATH), but the subtype is a plain one';
      record.fail('mrt.add-path.messages', cause, run.start);
    } else {
      run.defaultsAs(record.data, withIds);
      const lengthAt = run.soundEnd + (withIds ? 4 : 0);
      const cut = lengthAt >= run.end || (record.data[lengthAt] ?? 0) <= 8 * addressSize(run.afi);
      this.malformed(cut ? 'the last prefix is cut short' : 'a prefix is longer than an address', run.soundEnd);
      // Before a last prefix that is cut short, the others are sound. Before one that cannot be, they may be noise.
      run.end = cut ? run.soundEnd : run.start;
    }
  }

  private visit({ start, end, action, afi, safi, multiprotocol, withIds }: Prefixes): void {
    const { record } = this;
    const { data, route } = record;
    route.action = action;
    route.afi = afi;
    route.safi = safi;
    route.multiprotocol = multiprotocol;
    for (let at = start; at < end; at = route.at + ((route.length + 7) >> 3)) {
      route.pathId = withIds ? u32(data, at) : undefined;
      route.at = at + (withIds ? 5 : 1);
      route.length = data[route.at - 1] ?? 0;
      record.visitor?.route(record);
    }
  }
}
