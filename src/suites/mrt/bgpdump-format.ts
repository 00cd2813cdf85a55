// The lines of `bgpdump -m`, which many scripts read. docs/mrt.md lists where these differ from that program's.
import { addressAt } from '../../core/addresses.js';
import { ATTRIBUTE, ORIGIN_NAMES, SUBTYPE_NAMES, TYPE } from './codes.js';
import type { Peer, RecordState, Visitor } from './record.js';
import { aggregatorText, communitiesText, nextHopText, numberOf, pathText, prefixText } from './route-text.js';

const ACTIONS = { announce: 'A', withdraw: 'W', entry: 'B' };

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

function timeOf({ time, microseconds }: RecordState): string {
  return microseconds === undefined ? String(time) : `${time}.${String(microseconds).padStart(6, '0')}`;
}

function peerOf({ data, at, size, as }: Peer): string {
  return `${size === 0 ? '0.0.0.0' : addressAt(data, at, size)}|${as}`;
}

function attributesOf(record: RecordState): string {
  const { attributes, type } = record;
  const origin = attributes.has(ATTRIBUTE.ORIGIN)
    ? ORIGIN_NAMES[attributes.data[attributes.at(ATTRIBUTE.ORIGIN)] ?? 0]
    : undefined;
  const communities = communitiesText(attributes);
  return (
    `|${pathText(attributes)}|${origin ?? 'INCOMPLETE'}|${nextHopText(record) ?? '255.255.255.255'}` +
    `|${numberOf(attributes, ATTRIBUTE.LOCAL_PREF) ?? 0}|${numberOf(attributes, ATTRIBUTE.MULTI_EXIT_DISC) ?? 0}` +
    // For the old types the column is there only if it has a value.
    (communities === '' && type < TYPE.TABLE_DUMP ? '' : `|${communities}`) +
    `|${attributes.has(ATTRIBUTE.ATOMIC_AGGREGATE) ? 'AG' : 'NAG'}|${aggregatorText(attributes) ?? ''}|`
  );
}

export class BgpdumpFormat implements Visitor {
  /** What stays the same from one route of a record to the next. */
  private label: string | undefined;
  private time = '';
  private prefix = '';
  private peer = '';
  private attributes = '';
  private attributesFor: boolean | undefined;
  private readonly tablePeers = new WeakMap<Uint8Array, Map<number, string>>();

  constructor(private readonly line: (text: string) => void) {}

  route(record: RecordState): void {
    const { action, pathId, multiprotocol } = record.route;
    const first = this.label === undefined;
    if (first) [this.label, this.time] = [labelOf(record), timeOf(record)];
    if (first || action !== 'entry') this.prefix = prefixText(record);
    if (record.type === TYPE.TABLE_DUMP_V2) this.peer = this.tablePeer(record.peer);
    else if (first) this.peer = peerOf(showsLocal(record) ? record.local : record.peer);
    if (action === 'entry' || (action === 'announce' && this.attributesFor !== multiprotocol)) {
      this.attributes = attributesOf(record);
      this.attributesFor = multiprotocol;
    }
    const [mark, id] = pathId === undefined ? ['', ''] : ['_AP', `|${pathId}`];
    this.line(
      `${this.label ?? ''}${mark}|${this.time}|${ACTIONS[action]}|${this.peer}|${this.prefix}${id}${action === 'withdraw' ? '' : this.attributes}`,
    );
  }

  record(record: RecordState, { oldState, newState }: Record<string, unknown>): void {
    this.label = this.attributesFor = undefined;
    if (typeof oldState === 'number' && typeof newState === 'number')
      this.line(`${labelOf(record)}|${timeOf(record)}|STATE|${peerOf(record.peer)}|${oldState}|${newState}`);
  }

  private tablePeer(peer: Peer): string {
    let texts = this.tablePeers.get(peer.data);
    if (!texts) this.tablePeers.set(peer.data, (texts = new Map<number, string>()));
    let text = texts.get(peer.at);
    if (text === undefined) texts.set(peer.at, (text = peerOf(peer)));
    return text;
  }
}
