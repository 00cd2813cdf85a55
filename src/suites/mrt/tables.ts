// The records that dump a routing table: TABLE_DUMP (§4.2), TABLE_DUMP_V2 (§4.3) and BGP4MP_ENTRY (B.2.6.1).
import { isUtf8 } from 'node:buffer';
import { addressAt, ipv4At } from '../../core/addresses.js';
import { entriesOf } from '../../core/entries.js';
import type { Tally } from '../../core/scoreboard.js';
import { u16, u32 } from '../../core/octets.js';
import type { RequirementId } from '../../core/requirements.js';
import { addressSize, AFI, ATTRIBUTE, SAFI } from './codes.js';
import { Family, isPlain } from './families.js';
import type { Peer, RecordState } from './record.js';
import { prefixText } from './route-text.js';

const { may, must, should } = entriesOf('RFC 6396');

export const TABLES_REQUIREMENTS = {
  'mrt.table-dump.fields': must('4.2', 'file', 4).byJudge(
    'The fields and the attributes of a TABLE_DUMP record fill it exactly.',
    { then: 'each entry is filled by its fields, with AS numbers of 2 octets', also: ['mrt.table-dump.as-width'] },
  ),
  'mrt.table-dump.sequence': should('4.2', 'file', 5).byJudge(
    'The Sequence Number counts the entries, and wraps to zero.',
    { then: 'the entries are numbered in turn, with the Status 1', also: ['mrt.table-dump.status'] },
  ),
  'mrt.table-dump.status': should('4.2', 'file', 6).byJudge('The unused Status is 1.'),
  'mrt.table-dump.as-width': must('4.2', 'file', 7).byJudge('In TABLE_DUMP the AS_PATH has AS numbers of 2 octets.'),
  'mrt.peer-table.fields': must('4.3.1', 'file').byJudge(
    'The view name and the peers of a PEER_INDEX_TABLE fill it exactly.',
  ),
  'mrt.peer-table.view-name': must('4.3.1', 'file').byJudge('The view name is UTF-8.'),
  'mrt.peer-table.first': must('4.3.1', 'file').byJudge('RIB records follow their PEER_INDEX_TABLE at once.', {
    then: 'a sound table of peers comes first',
    also: ['mrt.peer-table.fields', 'mrt.peer-table.view-name'],
  }),
  'mrt.rib.prefix': must('4.3.2', 'file').byJudge(
    'The prefix of a RIB record is no longer than an address of its family.',
  ),
  'mrt.rib.fields': must('4.3.2', 'file').byJudge('As many entries as the Entry Count says fill a RIB record exactly.'),
  'mrt.rib.sequence': may('4.3.2', 'file').byJudge(
    'The Sequence Number may rise by one from each RIB record to the next. The RFC does not say how it counts, and a gap warns as the sign of a lost record.',
    {
      then: 'the RIB records are numbered in turn, and filled by a prefix and its entries',
      also: ['mrt.rib.prefix', 'mrt.rib.fields'],
    },
  ),
  'mrt.rib.peer-index': must('4.3.4', 'file').byJudge('Each Peer Index is that of a peer in the table.', {
    then: 'each entry has a known peer, and attributes with AS numbers of 4 octets',
    also: ['mrt.rib.attributes', 'mrt.rib.as-width'],
  }),
  'mrt.rib.attributes': should('4.3.4', 'file').byJudge(
    'The path attributes of an entry fill their field, each once and with a length that suits it. These are rules of BGP, and a peer may have broken them.',
  ),
  'mrt.rib.as-width': must('4.3.4', 'file').byJudge('In TABLE_DUMP_V2 the AS_PATH has AS numbers of 4 octets.'),
  'mrt.rib.mp-reach': must('4.3.4', 'file').byJudge(
    'In a RIB entry MP_REACH_NLRI has only the next hop and its length.',
    { then: 'MP_REACH_NLRI holds only the next hop' },
  ),
  'mrt.entry.fields': must('B.2.6.1', 'file').byJudge(
    'The fields and the attributes of a BGP4MP_ENTRY fill it exactly.',
  ),
  'mrt.add-path.entries': must('4.1', 'file')
    .in('RFC 8050')
    .byJudge('RIB entries have a Path Identifier under the four ADDPATH subtypes of a family, and only there.', {
      then: 'entries have a Path Identifier just under the ADDPATH subtypes',
    }),
};

const PEER_INDEX_TABLE = 1;
const FIRST_RIB = 2;
const GEO_PEER_TABLE = 7;
const FIRST_ADD_PATH_RIB = 8;
/** Counted from the first RIB subtype. */
const GENERIC = 4;

export class TableReader {
  /** Whether the record before was the peer table or a part of its series. */
  inSeries = false;
  /** The first place where the Sequence Numbers show that records were left out. */
  skipped: string | undefined;
  /** Nothing if there has been no table, and null if the last one could not be read. */
  private peers: Peer[] | null | undefined;
  private sequence: number | undefined;
  private readonly dumpSequences = new Map<number, number>();
  private readonly held: Record<
    'first' | 'prefix' | 'fields' | 'pathIds' | 'sequence' | 'index' | 'attributes' | 'width' | 'reach',
    Tally
  >;

  constructor(private readonly record: RecordState) {
    this.held = {
      first: record.tally('mrt.peer-table.first'),
      prefix: record.tally('mrt.rib.prefix'),
      fields: record.tally('mrt.rib.fields'),
      pathIds: record.tally('mrt.add-path.entries'),
      sequence: record.tally('mrt.rib.sequence'),
      index: record.tally('mrt.rib.peer-index'),
      attributes: record.tally('mrt.rib.attributes'),
      width: record.tally('mrt.rib.as-width'),
      reach: record.tally('mrt.rib.mp-reach'),
    };
  }

  readDump(): void {
    const { record } = this;
    const { data, start, end, subtype: afi } = record;
    const size = addressSize(afi);
    const attributesAt = start + 14 + 2 * size;
    if (
      !record.hasSize(
        'mrt.table-dump.fields',
        attributesAt - start + (attributesAt > end ? 0 : u16(data, attributesAt - 2)),
        attributesAt <= end,
      )
    )
      return;
    const view = u16(data, start);
    const sequence = u16(data, start + 2);
    const last = this.dumpSequences.get(view);
    this.dumpSequences.set(view, sequence);
    if (last !== undefined && sequence > last + 1) this.noteSkip(last, sequence);
    // Zero may also start another dump in the same file.
    if (last !== undefined)
      record.checker.check(
        'mrt.table-dump.sequence',
        record.offset,
        sequence !== last + 1 &&
          sequence !== 0 &&
          `expected the Sequence Number ${(last + 1) & 0xffff}, saw ${sequence}`,
      );
    const status = data[start + 5 + size];
    record.checker.check(
      'mrt.table-dump.status',
      record.offset,
      status !== 1 && `expected the Status 1, saw ${status ?? 0}`,
    );
    record.setPeer(record.peer, start + 10 + size, size, u16(data, attributesAt - 4));
    if (record.details) record.note({ view, sequence });
    if (this.setPrefix(afi, SAFI.unicast, start + 4, data[start + 4 + size] ?? 0))
      this.readOldEntry(attributesAt, u32(data, start + 6 + size), 'mrt.table-dump.as-width');
  }

  /** @param at is after the addresses of the peers. */
  readEntry(at: number): void {
    const { record } = this;
    const { data, end } = record;
    const prefixAt = at + 13 + (data[at + 11] ?? 0);
    const length = data[prefixAt - 1] ?? 0;
    const attributesAt = prefixAt + ((length + 7) >> 3) + 2;
    const fits = attributesAt <= end && attributesAt + u16(data, attributesAt - 2) === end;
    if (
      !record.requires(
        'mrt.entry.fields',
        !fits && 'the next hop, the prefix and the attributes do not fill the record',
      )
    )
      return;
    record.note({ view: u16(data, at) });
    const [afi, safi] = [u16(data, at + 8), data[at + 10] ?? 0];
    if (!this.setPrefix(afi, safi, prefixAt, length)) return;
    if (isPlain(afi, safi) || this.readOtherRoute(prefixAt - 1, attributesAt - 2, false))
      this.readOldEntry(attributesAt, u32(data, at + 4), undefined, at + 12);
  }

  readV2(): void {
    const { record } = this;
    const { subtype } = record;
    if (subtype === PEER_INDEX_TABLE) this.readPeers();
    else if (subtype === GEO_PEER_TABLE) {
      record.leave(record.start, 'the content of GEO_PEER_TABLE');
      return;
    } else {
      if (this.inSeries && this.peers !== undefined) this.held.first.held++;
      else
        record.fail(
          'mrt.peer-table.first',
          this.peers === undefined
            ? 'there is no PEER_INDEX_TABLE before this RIB record'
            : 'a record of another type stands between this RIB record and its PEER_INDEX_TABLE',
        );
      this.readRib(subtype >= FIRST_ADD_PATH_RIB);
    }
    this.inSeries = true;
  }

  private noteSkip(last: number, sequence: number): void {
    this.skipped ??= `offset ${this.record.offset}: the Sequence Number goes from ${last} to ${sequence}, as if records had been left out`;
  }

  private readPeers(): void {
    const { record } = this;
    // The table outlives the chunk that it came in.
    const data = Buffer.from(record.data.subarray(record.start, record.end));
    const name = data.subarray(6, 6 + u16(data, 4));
    const count = u16(data, 6 + name.length);
    const peers: Peer[] = [];
    let at = 8 + u16(data, 4);
    while (peers.length < count && at < data.length) {
      const [size, wide] = [(data[at] ?? 0) & 1 ? 16 : 4, (data[at] ?? 0) & 2];
      peers.push({ data, at: at + 5, size, as: (wide ? u32 : u16)(data, at + 5 + size) });
      at += 5 + size + (wide ? 4 : 2);
    }
    this.sequence = undefined;
    this.peers = null;
    const fits = peers.length === count && at === data.length;
    if (
      !record.requires(
        'mrt.peer-table.fields',
        !fits && `its view name and ${count} peers do not fill the ${data.length} octets of the table`,
      )
    )
      return;
    this.peers = peers;
    record.checker.check('mrt.peer-table.view-name', record.offset, !isUtf8(name) && 'the view name is not UTF-8');
    if (record.details)
      record.note({
        collector: ipv4At(data, 0),
        viewName: name.toString(),
        peers: peers.map(({ at, size, as }) => ({ id: ipv4At(data, at - 4), ip: addressAt(data, at, size), as })),
      });
  }

  /** Returns whether the prefix is sound. One of another family is left to `readOtherRoute`. */
  private setPrefix(afi: number, safi: number, at: number, length: number): boolean {
    const { record } = this;
    const { route } = record;
    route.action = 'entry';
    route.afi = afi;
    route.safi = safi;
    route.at = at;
    route.length = length;
    route.pathId = route.nlri = undefined;
    route.multiprotocol = afi !== AFI.ipv4 || safi !== SAFI.unicast;
    if (!isPlain(afi, safi)) return true;
    if (length > 8 * addressSize(afi)) {
      record.abandon('mrt.rib.prefix', `a prefix of ${8 * addressSize(afi)} bits at most has the length ${length}`);
      return false;
    }
    this.held.prefix.held++;
    return true;
  }

  /** Returns whether the entries after it can be found. Those of an unknown family cannot (§4.3.3). */
  private readOtherRoute(at: number, end: number, withId: boolean): boolean {
    const { record } = this;
    const { route } = record;
    const family = new Family(route.afi, route.safi);
    const nlri = family.routeAt(record.data, at, end, withId);
    if (typeof nlri === 'string') this.giveUp(nlri, at);
    else if (!family.known) record.leave(at, `routes of ${family.name}`);
    else {
      route.nlri = nlri;
      record.unread = nlri.unread;
    }
    return route.nlri !== undefined;
  }

  /** RFC 6396 does not give the form of these routes, so one that cannot be read only warns. */
  private giveUp(fault: string, at: number): void {
    const { record } = this;
    record.unreadable = true;
    record.warn('mrt.rib.fields', fault, at);
  }

  private readRib(addPath: boolean): void {
    const { record, held } = this;
    const { data, start, end } = record;
    const kind = record.subtype - (addPath ? FIRST_ADD_PATH_RIB : FIRST_RIB);
    const generic = kind === GENERIC;
    const afi = generic ? u16(data, start + 4) : 1 + (kind >> 1);
    const safi = generic ? (data[start + 6] ?? 0) : 1 + (kind & 1);
    // RFC 8050 §4.2: here the Path Identifier is a part of the NLRI.
    const prefixAt = start + 5 + (generic ? 3 : 0) + (generic && addPath ? 4 : 0);
    if (prefixAt > end) {
      record.abandon('mrt.rib.fields', `${end - start} octets are too few for a RIB record`);
      return;
    }
    const sequence = u32(data, start);
    if (this.sequence !== undefined && sequence !== (this.sequence + 1) >>> 0)
      record.fail('mrt.rib.sequence', `expected the Sequence Number ${(this.sequence + 1) >>> 0}, saw ${sequence}`);
    else if (this.sequence !== undefined) held.sequence.held++;
    if (sequence > (this.sequence ?? sequence) + 1) this.noteSkip(this.sequence ?? 0, sequence);
    this.sequence = sequence;
    if (record.details) record.note({ sequence, ...(generic && { afi, safi }) });
    if (!this.setPrefix(afi, safi, prefixAt, data[prefixAt - 1] ?? 0)) return;
    const { route } = record;
    if (!isPlain(afi, safi) && !this.readOtherRoute(start + 7, end, addPath)) return;
    if (generic && addPath) route.pathId = u32(data, prefixAt - 5);

    const entriesAt = (route.nlri?.end ?? prefixAt + ((route.length + 7) >> 3)) + 2;
    let withIds = addPath && !generic;
    if (this.fills(entriesAt, withIds)) held.pathIds.held++;
    else if (this.fills(entriesAt, !withIds)) {
      record.fail(
        'mrt.add-path.entries',
        withIds
          ? 'the subtype is an ADDPATH one, but the entries have no Path Identifier'
          : 'the entries have a Path Identifier (ADD-PATH), but the subtype has none there',
      );
      withIds = !withIds;
    } else {
      const fault = `${entriesAt > end ? 'the prefix and the Entry Count' : `its ${u16(data, entriesAt - 2)} entries`} do not fill the ${end - start} octets of the record`;
      if (route.nlri) this.giveUp(fault, start + 7);
      else record.abandon('mrt.rib.fields', fault);
      return;
    }
    held.fields.held++;
    if (entriesAt === end && record.details) record.note(route.nlri?.fields ?? { prefix: prefixText(record) });
    this.readEntries(entriesAt, withIds);
  }

  private fills(entriesAt: number, withIds: boolean): boolean {
    const { data, end } = this.record;
    const head = withIds ? 12 : 8;
    let at = entriesAt;
    for (let count = u16(data, at - 2); count > 0; count--) {
      if (at + head > end) return false;
      at += head + u16(data, at + head - 2);
    }
    return at === end;
  }

  private readEntries(entriesAt: number, withIds: boolean): void {
    const { record, held, peers } = this;
    const { data, end, attributes, route, visitor } = record;
    const head = withIds ? 12 : 8;
    for (let at = entriesAt, next; at < end; at = next) {
      next = at + head + u16(data, at + head - 2);
      const peer = peers?.[u16(data, at)];
      if (peer) held.index.held++;
      else if (peers)
        record.abandon(
          'mrt.rib.peer-index',
          `the table has ${peers.length} peers, and an entry the Peer Index ${u16(data, at)}`,
          at,
        );
      else record.unreadable = true;
      if (!this.scan(at + head, next, 4)) continue;
      if (attributes.width !== 4)
        record.fail('mrt.rib.as-width', 'expected AS numbers of 4 octets, saw 2', attributes.at(ATTRIBUTE.AS_PATH));
      else held.width.held++;
      if (route.multiprotocol || attributes.has(ATTRIBUTE.MP_REACH_NLRI)) this.checkReach(at);
      if (!visitor || !peer) continue;
      Object.assign(record.peer, peer);
      route.originated = u32(data, at + 2);
      if (withIds) route.pathId = u32(data, at + 6);
      visitor.route(record);
    }
  }

  private scan(start: number, end: number, width: number): boolean {
    const { record } = this;
    const fault = record.attributes.scan(record.data, start, end, width);
    if (fault === undefined) this.held.attributes.held++;
    else record.abandon('mrt.rib.attributes', fault, record.attributes.faultAt);
    return fault === undefined;
  }

  /** The RFC's own example in Appendix A has the full form, so that only warns. It starts with an AFI, which is small. */
  private checkReach(entryAt: number): void {
    const { record } = this;
    const { attributes } = record;
    const { afi, safi, nlri } = record.route;
    const at = attributes.at(ATTRIBUTE.MP_REACH_NLRI);
    if (!attributes.has(ATTRIBUTE.MP_REACH_NLRI)) {
      const needsNextHop = afi === AFI.ipv6 && safi !== SAFI.flowspec && safi !== SAFI.flowspecVpn;
      if (needsNextHop && attributes.has(ATTRIBUTE.AS_PATH))
        record.warn('mrt.rib.mp-reach', 'an IPv6 entry has no MP_REACH_NLRI, and so no next hop', entryAt);
    } else if (attributes.readShortReach()) {
      const size = attributes.nextHopSize;
      if (size === 16 || size === 32 || size === addressSize(afi) || nlri) this.held.reach.held++;
      else record.warn('mrt.rib.mp-reach', `a next hop of ${size} octets is no address of this family`, at);
    } else if (u16(record.data, at) <= 0xff && attributes.readFullReach() >= 0)
      record.warn('mrt.rib.mp-reach', 'MP_REACH_NLRI has the full form of a BGP message, with AFI, SAFI and NLRI', at);
    else record.abandon('mrt.rib.mp-reach', 'the next hop does not fill MP_REACH_NLRI', at);
  }

  /** The RFC does not say which form MP_REACH_NLRI has in these. */
  private readOldEntry(
    attributesAt: number,
    originated: number,
    widthRule: RequirementId<'mrt'> | undefined,
    nextHopAt?: number,
  ): void {
    const { record } = this;
    const { attributes, data } = record;
    if (!this.scan(attributesAt, record.end, 2)) return;
    if (widthRule)
      record.checker.check(
        widthRule,
        record.offset,
        attributes.width !== 2 && 'expected AS numbers of 2 octets, saw 4',
      );
    if (!record.visitor) return;
    if (nextHopAt !== undefined) Object.assign(attributes, { nextHopAt, nextHopSize: data[nextHopAt - 1] });
    else if (attributes.has(ATTRIBUTE.MP_REACH_NLRI) && !attributes.readShortReach()) attributes.readFullReach();
    record.route.originated = originated;
    record.visitor.route(record);
  }
}
