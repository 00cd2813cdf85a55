import type { Host } from '../src/core/host.js';
import type { LinkSettings } from '../src/core/link.js';
import { Random } from '../src/core/random.js';
import { VirtualTestbed } from '../simulators/network/virtual-testbed.js';
import { DEFAULT_SEED } from '../engine/flags.js';

/** Times are microseconds, the rate is bits per second, and chances run from 0 to 1. The default link is perfect. */
export type LinkOptions = Partial<
  Pick<
    LinkSettings,
    'rate' | 'queue' | 'delay' | 'jitter' | 'reorder' | 'loss' | 'duplication' | 'corruption' | 'mtu' | 'down'
  >
>;

export interface NetworkOptions {
  /** The default is 1. */
  seed?: number;
  /** The default is 4. */
  ipVersion?: 4 | 6;
  /** Of both directions. */
  link?: LinkOptions;
}

/** Two hosts and the path between them. Time stands still outside `run`. */
export interface VirtualNetwork {
  readonly client: Host & { readonly address: string };
  readonly server: Host & { readonly address: string };
  /** Affects the packets that enter from now on, in both directions unless one is named. */
  change(link: LinkOptions, towards?: 'client' | 'server'): void;
  /** Lets up to `limit` microseconds pass. Returns whether `until` has come to hold. */
  run(limit: number, until?: () => boolean): boolean;
}

export const TESTBEDS = new WeakMap<VirtualNetwork, VirtualTestbed>();

export function virtualNetwork({ seed = DEFAULT_SEED, ipVersion = 4, link = {} }: NetworkOptions = {}): VirtualNetwork {
  const testbed = new VirtualTestbed({ random: new Random(seed), ipVersion, far: 'initiator' });
  const network: VirtualNetwork = {
    client: testbed.farHost,
    server: testbed.host,
    change(settings, towards) {
      const given = Object.fromEntries(Object.entries<unknown>(settings).filter(([, value]) => value !== undefined));
      if (towards !== 'server') testbed.outbound.change(given);
      if (towards !== 'client') testbed.inbound.change(given);
    },
    run: (limit, until = () => false) => testbed.clock.runUntil(until, limit),
  };
  network.change(link);
  TESTBEDS.set(network, testbed);
  return network;
}
