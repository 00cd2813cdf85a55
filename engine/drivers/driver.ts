// One scenario, any subject. A driver sets and starts the subject of one scenario, and gives the testbed on which it is
// met. There is one for each kind of subject: a reference peer, a user's code, and a process. A driver knows no protocol
// and judges nothing. What its subject cannot be made to do, it refuses with `NotApplicable` and the reason.
import type { Endpoint } from '../../src/core/datagram.js';
import { NotApplicable } from '../../src/core/errors.js';
import type { Host } from '../../src/core/host.js';
import type { Vantage } from '../../src/core/judge.js';
import type { Testbed } from '../../src/core/testbed.js';
import { type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import type { Profile } from '../../src/live/profile.js';
import type { Crash } from '../../src/report/report.js';

/** What every check of timing allows, before a profile's tolerance multiplies it. */
export const SLACK: Micros = 100 * MILLISECOND;
/** How long a subject may take to start. */
export const START_LIMIT: Micros = 10 * SECOND;

export type DriverKind = 'simulated' | 'code' | 'process';

/** The part of a suite's profile that its scenarios read. */
export type Settings = Pick<Profile, 'options'>;

/** What the drivers in virtual time have to know of a suite, since their subjects have no profile. */
export interface SubjectModel<S extends Settings, Defect> {
  roles: readonly [responder: string, initiator: string];
  /** Where a responder listens. */
  port: number;
  defects: readonly Defect[];
  /** Is called for each scenario, which may change what it gets. */
  settings(role: string, kind: DriverKind): S;
}

/** Takes what an initiator gives to its user. */
export type Show = (output: string) => void;

/** One start of a subject, said for each kind of subject. */
export interface Launch<Defect, Started = unknown> {
  /** Starts the reference peer. */
  reference(host: Host, defect: Defect | undefined, show: Show): Started;
  /** What a user's code is given. */
  setup(show: Show): object;
  process?: ProcessLaunch;
}

export interface ProcessLaunch {
  /** In place of the profile's `start`. */
  command?: readonly string[];
  /** Beside those of the profile, and `{host}`, `{port}` and `{address}`. */
  placeholders?: Record<string, string>;
  /** The content of `{file}`, and the last part of its path. */
  file?: Buffer;
  fileName?: string;
  /** How long to leave a process that serves all scenarios alone first, so that it forgets the earlier ones. */
  rest?: Micros;
}

/** An initiator that has been started. */
export interface Initiator {
  readonly done: boolean;
  /** Whether it has given this text to its user. */
  shows(text: string): boolean;
}

/** How the subject and the observation fared, apart from any requirement. */
export interface Circumstances {
  /** What kept wireproof from observing truly. */
  disturbance?: string;
  crash?: Crash;
  /** The subject no longer answers, so that its silence proves nothing. */
  unresponsive?: boolean;
  /** The subject's code waits for something that virtual time does not, so that nothing can be held against it. */
  outOfStep?: string;
}

export abstract class Driver<S extends Settings, Defect = unknown> {
  abstract readonly kind: DriverKind;
  abstract readonly vantage: Vantage;
  /** Only a process has one, and only a process is tested in real time. */
  readonly profile: Profile | undefined;
  /** For a scenario that needs one version. It has to be set before the testbed is used. */
  ipVersion: 4 | 6 | undefined;

  constructor(readonly settings: S) {}

  /** Is opened on first use. */
  abstract get testbed(): Testbed;
  /** Where the subject listens. */
  abstract get endpoint(): Endpoint;
  /** The port for our responder, or 0 for a free one. */
  abstract get ownPort(): number;
  /** The longest that wireproof itself has stalled. */
  abstract get longestStall(): Micros;

  /** Asks the subject for an option or a behaviour at its next start. Returns false if it cannot be asked. */
  abstract offer(name: string, value?: number): boolean;

  /** As `offer`, for what the scenario cannot do without. */
  abstract require(name: string, value?: number): void;

  /**
   * Makes sure of an option. A process that cannot be set, and declares a number of its own, is tested with that.
   *
   * @param argument is the value for a command line, where that has another unit.
   */
  abstract need<K extends keyof S['options'] & string>(name: K, value: S['options'][K], argument?: number): void;

  /** The subject's own value of an option. */
  declared<K extends keyof S['options'] & string>(name: K): NonNullable<S['options'][K]> {
    const value = (this.settings.options as S['options'])[name];
    if (!value) throw new NotApplicable(`${this.profile ? 'the profile' : 'options'} does not declare ${name}`);
    return value;
  }

  /** Starts a subject that waits for our peer, unless it is running already. */
  abstract startResponder(launch: Launch<Defect>): Promise<Endpoint>;

  /** Starts a subject that calls our peer. */
  abstract startInitiator(peer: Endpoint, launch: Launch<Defect, Pick<Initiator, 'done'>>): Promise<Initiator>;

  /** @param slack is the allowance that a stall of wireproof is measured against. */
  abstract close(slack?: Micros): Promise<Circumstances>;
}
