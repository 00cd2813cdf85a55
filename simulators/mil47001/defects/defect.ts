import type { Host } from '../../../src/core/host.js';
import type { RequirementId, RequirementName, Role } from '../../../src/suites/mil47001/requirements/index.js';
import type { Interception } from '../../network/intercept.js';
import type { Dispatch } from '../originator.js';
import type { Rewriter } from '../rewriting.js';
import type { StationSettings } from '../settings.js';
import type { STATION_PARTS } from '../station.js';

/** The ways to break the reference station without changing it. */
export interface Damage extends Interception {
  parts?: typeof STATION_PARTS;
  /** What it keeps to, whatever it is told. */
  settings?: Partial<StationSettings>;
  dispatch?: Dispatch;
}

export type Seed = (rewrite: Rewriter, host: Host) => Damage;

export interface Defect {
  name: string;
  breaks: RequirementId;
  roles: Role[];
  /** Absent for a codec, whose defect is to overlook the requirement. */
  seed?: Seed;
}

export function defectsOf(...roles: Role[]): (name: string, breaks: RequirementName, seed: Seed) => Defect {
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
