// Each record as fields, for JSON Lines, and those as text.
import { addressAt } from '../../core/addresses.js';
import { u16 } from '../../core/octets.js';
import { ATTRIBUTE, attributeName, EXTENDED_LENGTH, ORIGIN_NAMES, recordName, SAFI, TYPE } from './codes.js';
import type { Fields } from './nlri-cursor.js';
import type { Peer, RecordState, Visitor } from './record.js';
import {
  aggregatorText,
  linkLocalText,
  numberOf,
  prefixText,
  writeCommunities,
  writeNextHop,
  writePath,
} from './route-text.js';
import { written } from './text-writer.js';

export interface RecordFields extends Fields {
  offset: number;
  time: number;
  name: string;
  routes?: Fields[];
}

const SPELT_OUT: number[] = [
  ATTRIBUTE.MP_REACH_NLRI,
  ATTRIBUTE.MP_UNREACH_NLRI,
  ATTRIBUTE.AS4_PATH,
  ATTRIBUTE.AS4_AGGREGATOR,
];

function attributesOf(record: RecordState): Fields {
  const { attributes, data } = record;
  const others: Record<string, string> = {};
  for (let at = attributes.start; at < attributes.end;) {
    const code = data[at + 1] ?? 0;
    const extended = (data[at] ?? 0) & EXTENDED_LENGTH;
    const [start, size] = extended ? [at + 4, u16(data, at + 2)] : [at + 3, data[at + 2] ?? 0];
    at = start + size;
    if ((code === 0 || code > ATTRIBUTE.COMMUNITIES) && !SPELT_OUT.includes(code))
      others[attributeName(code)] = data.toString('hex', start, at);
  }
  const origin = attributes.has(ATTRIBUTE.ORIGIN) ? data[attributes.at(ATTRIBUTE.ORIGIN)] : undefined;
  return {
    origin: origin === undefined ? undefined : (ORIGIN_NAMES[origin] ?? origin),
    asPath: attributes.has(ATTRIBUTE.AS_PATH) ? written(writePath, attributes) : undefined,
    nextHop: written(writeNextHop, record) || undefined,
    linkLocal: record.route.multiprotocol ? linkLocalText(attributes) : undefined,
    med: numberOf(attributes, ATTRIBUTE.MULTI_EXIT_DISC),
    localPref: numberOf(attributes, ATTRIBUTE.LOCAL_PREF),
    atomicAggregate: attributes.has(ATTRIBUTE.ATOMIC_AGGREGATE) || undefined,
    aggregator: aggregatorText(attributes),
    communities: written(writeCommunities, attributes) || undefined,
    others: Object.keys(others).length > 0 ? others : undefined,
  };
}

function endOf(name: string, { data, at, size, as }: Peer, hasAs: boolean): Fields {
  return size === 0 ? {} : { [`${name}Ip`]: addressAt(data, at, size), [`${name}As`]: hasAs ? as : undefined };
}

export class FieldCollector implements Visitor {
  private routes: Fields[] = [];
  private shared: { multiprotocol: boolean; fields: Fields } | undefined;

  constructor(private readonly onRecord: (fields: RecordFields) => void) {}

  route(record: RecordState): void {
    const { action, pathId, safi, originated, multiprotocol, nlri } = record.route;
    const route = nlri
      ? { action, ...nlri.fields, pathId }
      : { action, prefix: prefixText(record), pathId, multicast: safi === SAFI.multicast || undefined };
    if (action === 'announce' && this.shared?.multiprotocol !== multiprotocol)
      this.shared = { multiprotocol, fields: attributesOf(record) };
    const more =
      action === 'entry'
        ? { ...endOf('peer', record.peer, true), originated, ...attributesOf(record) }
        : action === 'announce' && this.shared?.fields;
    this.routes.push({ ...route, ...more });
  }

  record(record: RecordState, details: Fields): void {
    const { offset, time, microseconds, type, subtype, unreadable } = record;
    const hasAs = type === TYPE.BGP || (type >= TYPE.BGP4PLUS && type <= TYPE.BGP4MP_ET && type !== TYPE.OSPFv2);
    const ends =
      type === TYPE.TABLE_DUMP_V2 || type === TYPE.TABLE_DUMP
        ? {}
        : { ...endOf('peer', record.peer, hasAs), ...endOf('local', record.local, hasAs) };
    const routes = this.routes.length > 0 ? this.routes : undefined;
    this.routes = [];
    this.shared = undefined;
    this.onRecord({
      offset,
      time,
      microseconds,
      type,
      subtype,
      name: recordName(type, subtype),
      ...ends,
      ...details,
      routes,
      unreadable: unreadable || undefined,
    });
  }
}

function pairs(fields: Fields): string {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) =>
        `${name}=${typeof value === 'string' && /^[\w.:/-]+$/.test(value) ? value : JSON.stringify(value)}`,
    )
    .join(' ');
}

/** A line for the record, and one for each of its routes or peers. */
export function textOf({ offset, time, microseconds, name, routes = [], peers = [], ...rest }: RecordFields): string[] {
  const fraction = typeof microseconds === 'number' ? `.${String(microseconds).padStart(6, '0')}` : '';
  const moment = `${new Date(time * 1000).toISOString().slice(0, 19)}${fraction}Z`;
  return [
    `${String(offset).padStart(9)} ${moment} ${name} ${pairs({ ...rest, type: undefined, subtype: undefined })}`.trimEnd(),
    ...(peers as Fields[]).map((peer, index) => `          peer ${index} ${pairs(peer)}`),
    ...routes.map(({ action, prefix, ...more }) =>
      `          ${String(action)} ${typeof prefix === 'string' ? `${prefix} ` : ''}${pairs(more)}`.trimEnd(),
    ),
  ];
}
