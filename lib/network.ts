import { promiseHooks } from 'node:v8';
import { CannotJudge } from '../src/core/errors.js';
import type { Host } from '../src/core/host.js';
import type { LinkSettings } from '../src/core/link.js';
import { Random } from '../src/core/random.js';
import { PendingWork } from '../simulators/network/pending-work.js';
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
  /** As `run`, for code that awaits promises. Rejects with `CannotJudge` if that waits for a real timer or socket. */
  runAsync(limit: number, until?: () => boolean): Promise<boolean>;
}

/** `leftBehind`: code has awaited a promise within `run`, and time went on without it. */
export const NETWORKS = new WeakMap<VirtualNetwork, { testbed: VirtualTestbed; leftBehind: boolean }>();

export function virtualNetwork({ seed = DEFAULT_SEED, ipVersion = 4, link = {} }: NetworkOptions = {}): VirtualNetwork {
  const testbed = new VirtualTestbed({ random: new Random(seed), ipVersion, far: 'initiator' });
  const state = { testbed, leftBehind: false };
  const network: VirtualNetwork = {
    client: testbed.farHost,
    server: testbed.host,
    change(settings, towards) {
      const given = Object.fromEntries(Object.entries<unknown>(settings).filter(([, value]) => value !== undefined));
      if (towards !== 'server') testbed.outbound.change(given);
      if (towards !== 'client') testbed.inbound.change(given);
    },
    run(limit, until = () => false) {
      // Only the promise of an `await` or a `then` has a parent.
      const stop = promiseHooks.onInit(
        (_, parent: unknown) => (state.leftBehind ||= parent !== undefined),
      ) as () => void;
      try {
        return testbed.clock.runUntil(until, limit);
      } finally {
        stop();
      }
    },
    async runAsync(limit, until = () => false) {
      const pending = new PendingWork();
      let outOfStep: string | undefined;
      const holds = await pending
        .settle()
        .then(() => pending.runUntil(testbed.clock, until, limit))
        .finally(async () => (outOfStep = await pending.close()));
      if (outOfStep !== undefined) throw new CannotJudge(`${outOfStep}.`);
      return holds;
    },
  };
  network.change(link);
  NETWORKS.set(network, state);
  return network;
}
