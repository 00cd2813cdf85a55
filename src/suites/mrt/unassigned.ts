// Lists the routes and origins of a dump that the registries have given to nobody.
import type { UnassignedSpace } from '../../core/unassigned-space.js';
import { addressSize } from './codes.js';
import type { RecordState, Visitor } from './record.js';
import { originAs, prefixOctets, prefixText } from './route-text.js';

/** Different prefixes, and different origins. Past this, more are not told apart or counted. */
export const LISTED = 100_000;

export class UnassignedUse implements Visitor {
  /** A line for each. */
  readonly routes = new Map<string, string>();
  readonly origins = new Map<number, string>();

  constructor(private readonly space: UnassignedSpace) {}

  route(record: RecordState): void {
    const { routes, origins, space } = this;
    const { action, afi, length, nlri } = record.route;
    // A VPN has an address space of its own, and the other families are no routes of the Internet either.
    if (action === 'withdraw' || nlri) return;
    const origin = originAs(record.attributes);
    const status = space.ofPrefix(prefixOctets(record).subarray(0, addressSize(afi)), length);
    if (status !== undefined && routes.size < LISTED) {
      const prefix = prefixText(record);
      if (!routes.has(prefix))
        routes.set(prefix, `${prefix} is ${status}${origin === undefined ? '' : `, and comes from AS${origin}`}`);
    }
    const asStatus = origin === undefined || origins.has(origin) ? undefined : space.ofAs(origin);
    if (origin !== undefined && asStatus !== undefined && origins.size < LISTED)
      origins.set(origin, `AS${origin} is ${asStatus}, and originates ${prefixText(record)}`);
  }

  record(): void {
    // Only routes matter.
  }
}
