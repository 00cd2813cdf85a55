// The records that log a BGP session: BGP4MP (§4.4), and the older BGP and BGP4PLUS (B.2.1, B.2.5).
import { entriesOf } from '../../core/entries.js';
import type { Tally } from '../../core/scoreboard.js';
import { u16, u32 } from '../../core/octets.js';
import { addressSize, BGP_HEADER_SIZE, MESSAGE_NAMES, STATE_NAMES, SUBTYPE_NAMES, TYPE, UPDATE } from './codes.js';
import type { RecordState } from './record.js';
import type { TableReader } from './tables.js';
import { UpdateReader } from './update.js';

const { must } = entriesOf('RFC 6396');

export const MESSAGES_REQUIREMENTS = {
  'mrt.bgp4mp.peers': must('4.4', 'file').byJudge(
    'A BGP4MP record starts with two AS numbers, an interface, and two addresses of IPv4 or IPv6.',
    { then: 'each record names both peers, and holds one whole message', also: ['mrt.message.whole'] },
  ),
  'mrt.state.fields': must('4.4.1', 'file', 2).byJudge(
    'A state change has the addresses, and ends with the old and the new state.',
    { then: 'each state change names two states of RFC 4271', also: ['mrt.state.values'] },
  ),
  'mrt.state.values': must('4.4.1', 'file', 3).byJudge('A state is one of the six of RFC 4271, numbered from 1.'),
  'mrt.message.whole': must('4.4.2', 'file', 1).byJudge(
    'A record holds exactly one BGP message, with its marker, length and type.',
  ),
  'mrt.old-bgp.fields': must('B.2.1', 'file').byJudge(
    'A record of the types BGP and BGP4PLUS has the fields of its subtype.',
    {
      then: 'each deprecated record has the fields of its subtype',
      also: ['mrt.old-bgp.file-name', 'mrt.entry.fields', 'mrt.rip.fields'],
    },
  ),
  'mrt.old-bgp.file-name': must('B.2.1.5', 'file', 2).byJudge(
    'BGP_SYNC and BGP4MP_SNAPSHOT have a view number, and a file name that ends in a zero.',
  ),
};

const SUBTYPES = (SUBTYPE_NAMES[TYPE.BGP4MP] ?? []).map((name = '') => ({
  kind: /^(STATE_CHANGE|ENTRY|SNAPSHOT|MESSAGE)/.exec(name)?.[1],
  width: name.includes('AS4') ? 4 : 2,
  withIds: name.endsWith('ADDPATH'),
}));

/** By type: the shortest body of a message, and whether it can be longer. */
const BODIES = [undefined, [10, true], [4, true], [2, true], [0, false], [4, true]] as const;
/** The subtypes of the older types that hold the body of a message, and the type of that message. */
const OLD_MESSAGES: Partial<Record<string, number>> = { OPEN: 1, UPDATE, NOTIFY: 3, KEEPALIVE: 4 };
/** Quagga and FRR pass through this state of their own whenever a session ends, so it is in everyday files. */
const CLEARING = 7;

export class MessageReader {
  private readonly updates: UpdateReader;
  private readonly peers: Tally;
  private readonly whole: Tally;

  constructor(
    private readonly record: RecordState,
    private readonly tables: TableReader,
  ) {
    this.updates = new UpdateReader(record);
    this.peers = record.tally('mrt.bgp4mp.peers');
    this.whole = record.tally('mrt.message.whole');
  }

  readBgp4mp(): void {
    const { record } = this;
    const { data, start, end } = record;
    const { kind, width = 2, withIds = false } = SUBTYPES[record.subtype] ?? {};
    if (kind === 'SNAPSHOT') {
      this.readFileName();
      return;
    }
    const addressesAt = start + 2 * width + 4;
    const size = addressSize(u16(data, addressesAt - 2));
    const rest = addressesAt + 2 * size;
    if (size === 0 || rest > end) {
      this.reportPeers(kind, addressesAt);
      return;
    }
    this.peers.held++;
    record.setPeer(record.peer, addressesAt, size, width === 4 ? u32(data, start) : u16(data, start));
    record.setPeer(record.local, addressesAt + size, size, width === 4 ? u32(data, start + 4) : u16(data, start + 2));
    if (kind === 'MESSAGE') this.readMessage(rest, width, withIds);
    else if (kind === 'ENTRY') this.tables.readEntry(rest);
    else if (record.hasSize('mrt.state.fields', rest + 4 - start, true)) this.readStates(rest);
  }

  readOldBgp(): void {
    const { record } = this;
    const { data, start, end, type, subtype } = record;
    const name = SUBTYPE_NAMES[type]?.[subtype] ?? '';
    const size = type === TYPE.BGP ? 4 : 16;
    const messageType = OLD_MESSAGES[name];
    if (name === 'SYNC') this.readFileName();
    else if (name === 'STATE_CHANGE' && record.hasSize('mrt.old-bgp.fields', size + 6, true)) {
      record.setPeer(record.peer, start + 2, size, u16(data, start));
      this.readStates(start + 2 + size);
    } else if (messageType !== undefined && record.hasSize('mrt.old-bgp.fields', 2 * size + 4, name === 'KEEPALIVE')) {
      record.setPeer(record.peer, start + 2, size, u16(data, start));
      record.setPeer(record.local, start + 4 + size, size, u16(data, start + 2 + size));
      this.readBody(messageType, start + 4 + 2 * size, end, 2, false);
    } else if (name === 'PREF_UPDATE' || (name === 'NULL' && end > start))
      record.leave(start, `the content of BGP_${name}`);
  }

  private reportPeers(kind: string | undefined, addressesAt: number): void {
    const { record } = this;
    const { data, start, end } = record;
    const afi = u16(data, addressesAt - 2);
    // Zebra wrote these two forms for a peer without an address.
    if (kind === 'STATE_CHANGE' && end === addressesAt) {
      record.fail(
        'mrt.state.fields',
        `the state change has ${end - start} octets: the states follow the AS numbers, without interface, address family and addresses`,
      );
      record.peer.as = (addressesAt - start === 8 ? u16 : u32)(data, start);
      this.readStates(end - 4);
    } else if (addressesAt <= end && afi === 0xffff)
      record.abandon(
        'mrt.bgp4mp.peers',
        'the BGP message follows the AS numbers, without interface, address family and addresses',
      );
    else if (addressesAt <= end && addressSize(afi) === 0)
      record.abandon('mrt.bgp4mp.peers', `expected the address family 1 or 2, saw ${afi}`, addressesAt - 2);
    else
      record.abandon(
        'mrt.bgp4mp.peers',
        `the record has ${end - start} octets, and ends inside the addresses or before them`,
      );
  }

  private readStates(at: number): void {
    const { record } = this;
    const [oldState, newState] = [u16(record.data, at), u16(record.data, at + 2)];
    const odd = [oldState, newState].filter((state) => STATE_NAMES[state] === undefined);
    const worst = odd.find((state) => state !== CLEARING);
    if (worst !== undefined) record.fail('mrt.state.values', `expected a state from 1 to 6, saw ${worst}`);
    else if (odd.length > 0)
      record.warn('mrt.state.values', `expected a state from 1 to 6, saw 7, which is Quagga's "Clearing"`);
    else record.checker.pass('mrt.state.values');
    record.note({ oldState, newState });
  }

  private readFileName(): void {
    const { record } = this;
    const { data, start, end } = record;
    const fault =
      (end - start < 3 || data[end - 1] !== 0) && 'expected a view number and a file name that ends in a zero octet';
    if (record.requires('mrt.old-bgp.file-name', fault))
      record.note({ view: u16(data, start), fileName: data.toString('utf8', start + 2, end - 1) });
  }

  private readMessage(at: number, width: number, withIds: boolean): void {
    const { record } = this;
    const { data, end } = record;
    const length = u16(data, at + 16);
    if (end - at < BGP_HEADER_SIZE)
      record.abandon('mrt.message.whole', `${end - at} octets are too few for a BGP message`, at);
    else if (length !== end - at)
      record.abandon(
        'mrt.message.whole',
        `the BGP message claims ${length} octets, and the record has ${end - at} for it`,
        at + 16,
      );
    else {
      if ((u32(data, at) & u32(data, at + 4) & u32(data, at + 8) & u32(data, at + 12)) === -1) this.whole.held++;
      // Before RFC 4271 the marker could carry authentication, and a peer may send any.
      else record.warn('mrt.message.whole', 'the marker of the BGP message is not all ones', at);
      this.readBody(data[at + 18] ?? 0, at + BGP_HEADER_SIZE, end, width, withIds);
    }
  }

  private readBody(type: number, start: number, end: number, width: number, withIds: boolean): void {
    const { record } = this;
    if (record.details) record.details.message = MESSAGE_NAMES[type] ?? type;
    if (type === UPDATE) {
      this.updates.read(start, end, width, withIds);
      return;
    }
    const [least, longer] = BODIES[type] ?? [];
    if (least === undefined) {
      record.leave(start, `BGP messages of type ${type}`);
      return;
    }
    const fits = longer ? end - start >= least : end === start;
    record.requires(
      'mrt.message.well-formed',
      !fits && `a ${MESSAGE_NAMES[type] ?? ''} cannot have a body of ${end - start} octets`,
    );
    if (record.details && end > start) record.details.body = record.data.toString('hex', start, end);
  }
}
