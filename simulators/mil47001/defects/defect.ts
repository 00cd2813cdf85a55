import type { Host } from '../../../src/core/host.js';
import type { RequirementName } from '../../../src/core/requirements.js';
import type { Role } from '../../../src/suites/mil47001/codes.js';
import type { SeededDefect } from '../../defect.js';
import type { Interception } from '../../network/intercept.js';
import type { Dispatch } from '../originator.js';
import type { Rewriter } from '../rewriting.js';
import type { StationSettings } from '../settings.js';
import type { STATION_PARTS } from '../station.js';

/** The ways to break the reference station without changing it. */
export interface Damage extends Interception {
  /** Stands between the station and its host, for what the two rules do not see. */
  host?: (host: Host) => Host;
  parts?: typeof STATION_PARTS;
  /** What it keeps to, whatever it is told. */
  settings?: Partial<StationSettings>;
  dispatch?: Dispatch;
}

export type Seed = (rewrite: Rewriter, host: Host) => Damage;

/** That of a codec has no seed: codec.ts has its answers. */
export type Defect = SeededDefect<Seed>;

export function defectsOf(...roles: Role[]): (name: string, breaks: RequirementName<'mil47001'>, seed: Seed) => Defect {
  return (name, breaks, seed) => ({ name, breaks: `mil47001.${breaks}`, roles, seed });
}

export function sendsSegments(change: Parameters<Rewriter['segments']>[0]): Seed {
  return (rewrite) => ({ outgoing: rewrite.segments(change) });
}

export function readsSegments(change: Parameters<Rewriter['segments']>[0]): Seed {
  return (rewrite) => ({ incoming: rewrite.segments(change) });
}

export function sendsMessages(change: Parameters<Rewriter['messages']>[0]): Seed {
  return (rewrite) => ({ outgoing: rewrite.messages(change) });
}

export function readsMessages(change: Parameters<Rewriter['messages']>[0]): Seed {
  return (rewrite) => ({ incoming: rewrite.messages(change) });
}
