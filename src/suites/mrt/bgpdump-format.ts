// The lines of `bgpdump -m`, which many scripts read. docs/mrt.md lists where these differ from that program's.
import { ATTRIBUTE, ORIGIN_NAMES, recordName, SUBTYPE_NAMES, TYPE } from './codes.js';
import { Omissions } from './omissions.js';
import type { Peer, RecordState, Visitor } from './record.js';
import { aggregatorText, numberOf, writeCommunities, writeNextHop, writePath, writePrefix } from './route-text.js';
import { TextWriter } from './text-writer.js';

const ACTIONS = { announce: '|A|', withdraw: '|W|', entry: '|B|' };
const [LF, BAR] = [0x0a, 0x7c];

function labelOf({ type, subtype }: RecordState): string {
  if (type === TYPE.TABLE_DUMP_V2) return 'TABLE_DUMP2';
  if (type === TYPE.TABLE_DUMP) return 'TABLE_DUMP';
  if (type < TYPE.BGP4MP) return 'BGP';
  const name = SUBTYPE_NAMES[type]?.[subtype] ?? '';
  return `BGP4MP${type === TYPE.BGP4MP_ET ? '_ET' : ''}${name === 'ENTRY' ? '_ENTRY' : name.endsWith('LOCAL') ? '_LOCAL' : ''}`;
}

/** For these subtypes bgpdump drops the _LOCAL from the label, and shows the sender. */
function showsLocal({ type, subtype }: RecordState): boolean {
  return SUBTYPE_NAMES[type]?.[subtype]?.endsWith('LOCAL_ADDPATH') ?? false;
}

function writeTime(out: TextWriter, { time, microseconds }: RecordState): void {
  out.number(time);
  if (microseconds !== undefined) out.text(`.${String(microseconds).padStart(6, '0')}`);
}

function writePeer(out: TextWriter, { data, at, size, as }: Peer): void {
  (size === 0 ? out.text('0.0.0.0') : out.address(data, at, size)).char(BAR).number(as);
}

function writeAttributes(out: TextWriter, record: RecordState): void {
  const { attributes, type } = record;
  const origin = attributes.has(ATTRIBUTE.ORIGIN)
    ? ORIGIN_NAMES[attributes.data[attributes.at(ATTRIBUTE.ORIGIN)] ?? 0]
    : undefined;
  writePath(out.char(BAR), attributes);
  out.char(BAR).text(origin ?? 'INCOMPLETE');
  if (!writeNextHop(out.char(BAR), record)) out.text('255.255.255.255');
  out.char(BAR).number(numberOf(attributes, ATTRIBUTE.LOCAL_PREF) ?? 0);
  out.char(BAR).number(numberOf(attributes, ATTRIBUTE.MULTI_EXIT_DISC) ?? 0);
  const { size } = out.char(BAR);
  writeCommunities(out, attributes);
  // For the old types the column is there only if it has a value.
  if (out.size === size && type < TYPE.TABLE_DUMP) out.size--;
  out.text(attributes.has(ATTRIBUTE.ATOMIC_AGGREGATE) ? '|AG|' : '|NAG|');
  out.text(aggregatorText(attributes) ?? '').char(BAR);
}

export class BgpdumpFormat implements Visitor {
  readonly output = new TextWriter();
  /** The routes and the other protocols that this format has no line for. */
  readonly leftOut = new Omissions();
  private family: unknown;
  // What stays the same from one route of a record to the next.
  private readonly head = new TextWriter();
  private readonly prefix = new TextWriter();
  private readonly attributes = new TextWriter();
  private action: string | undefined;
  private numbered = false;
  private attributesFor: boolean | undefined;

  route(record: RecordState): void {
    const { output, head, prefix, attributes } = this;
    const { action, pathId, multiprotocol, nlri } = record.route;
    if (nlri) {
      this.family = nlri.fields.family;
      return;
    }
    const ownPeer = record.type === TYPE.TABLE_DUMP_V2;
    if (action !== this.action || this.numbered !== (pathId !== undefined)) {
      this.action = action;
      this.numbered = pathId !== undefined;
      writeTime(
        head
          .clear()
          .text(labelOf(record))
          .text(this.numbered ? '_AP|' : '|'),
        record,
      );
      head.text(ACTIONS[action]);
      if (!ownPeer) writePeer(head, showsLocal(record) ? record.local : record.peer);
      if (action === 'entry') writePrefix(prefix.clear(), record);
    }
    output.append(head);
    if (ownPeer) writePeer(output, record.peer);
    if (action === 'entry') output.char(BAR).append(prefix);
    else writePrefix(output.char(BAR), record);
    if (pathId !== undefined) output.char(BAR).number(pathId);
    if (action === 'entry') writeAttributes(output, record);
    else if (action === 'announce') {
      if (this.attributesFor !== multiprotocol) writeAttributes(attributes.clear(), record);
      this.attributesFor = multiprotocol;
      output.append(attributes);
    }
    output.char(LF);
  }

  record(record: RecordState, { oldState, newState }: Record<string, unknown>): void {
    const { output, family, leftOut } = this;
    const { type, subtype, unread, unreadable } = record;
    if (typeof family === 'string') leftOut.note(`routes of ${family}`);
    else if (unread !== undefined) leftOut.note(unread);
    else if (type > TYPE.PEER_DOWN && !(type in SUBTYPE_NAMES) && !unreadable) leftOut.note(recordName(type, subtype));
    this.action = this.attributesFor = this.family = undefined;
    if (typeof oldState !== 'number' || typeof newState !== 'number') return;
    writeTime(output.text(labelOf(record)).char(BAR), record);
    writePeer(output.text('|STATE|'), record.peer);
    output.text(`|${oldState}|${newState}\n`);
  }
}
