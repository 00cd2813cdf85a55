// The routes that are no plain prefixes. Each family has a form of its own, and what is not understood is kept as its
// octets, so that no route is dropped.
import { addressSize, AFI, SAFI } from './codes.js';
import { readEvpn } from './evpn.js';
import { readFlowspec } from './flowspec.js';
import { readLabelled } from './labelled.js';
import { Cursor, type Fields, Malformed } from './nlri-cursor.js';

/** A route, or all the routes of a message if their family is unknown. */
export interface Nlri {
  pathId: number | undefined;
  fields: Fields;
  /** What it is, if its fields are only its octets. */
  unread?: string;
  end: number;
}

/** Moves the cursor past the route. Returns nothing for one that is well framed, and not understood. */
type Read = (cursor: Cursor, size: number, withdrawn: boolean) => Fields | undefined;

const IP_FORMS: Partial<Record<number, [name: string, read?: Read]>> = {
  [SAFI.unicast]: ['unicast'],
  [SAFI.multicast]: ['multicast'],
  [SAFI.labelled]: ['labelled', (cursor, size, withdrawn): Fields => readLabelled(cursor, size, false, withdrawn)],
  [SAFI.vpn]: ['vpn', (cursor, size, withdrawn): Fields => readLabelled(cursor, size, true, withdrawn)],
  [SAFI.flowspec]: ['flowspec', (cursor, size): Fields | undefined => readFlowspec(cursor, size, false)],
  [SAFI.flowspecVpn]: ['flowspec-vpn', (cursor, size): Fields | undefined => readFlowspec(cursor, size, true)],
};

export function isPlain(afi: number, safi: number): boolean {
  return addressSize(afi) > 0 && (safi === SAFI.unicast || safi === SAFI.multicast);
}

export class Family {
  readonly name: string;
  private readonly read: Read | undefined;

  constructor(
    private readonly afi: number,
    safi: number,
  ) {
    const [form, read] = (addressSize(afi) > 0 ? IP_FORMS[safi] : undefined) ?? [];
    const evpn = afi === AFI.l2vpn && safi === SAFI.evpn;
    this.name = evpn ? 'evpn' : form ? `${afi === AFI.ipv4 ? 'ipv4' : 'ipv6'}-${form}` : `afi-${afi}-safi-${safi}`;
    this.read = evpn ? readEvpn : read;
  }

  get known(): boolean {
    return this.read !== undefined;
  }

  /** The route at `start`, or what is wrong with it. That of an unknown family runs to `end`. */
  routeAt(data: Buffer, start: number, end: number, withId: boolean, withdrawn = false): Nlri | string {
    const { name: family, read } = this;
    const cursor = new Cursor(data, start, end);
    try {
      const pathId = withId && read ? cursor.number(4, 'the Path Identifier') : undefined;
      const first = cursor.at;
      const fields = read?.(cursor, addressSize(this.afi), withdrawn);
      const last = read ? cursor.at : end;
      if (fields) return { pathId, fields: { family, ...fields }, end: last };
      const unread = read ? `${family} routes of a type that is not read` : `routes of ${family}`;
      return { pathId, fields: { family, nlri: data.toString('hex', first, last) }, unread, end: last };
    } catch (error) {
      if (error instanceof Malformed) return `a route of ${family} is malformed: ${error.message}`;
      throw error;
    }
  }

  /** The routes that fill a field, up to the first that is malformed. */
  routesIn(data: Buffer, start: number, end: number, withIds: boolean, withdrawn: boolean): [Nlri[], fault?: string] {
    const routes: Nlri[] = [];
    for (let at = start; at < end;) {
      const route = this.routeAt(data, at, end, withIds, withdrawn);
      if (typeof route === 'string') return [routes, route];
      routes.push(route);
      at = route.end;
    }
    return [routes];
  }
}
