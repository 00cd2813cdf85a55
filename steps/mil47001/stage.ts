// Where the subject of a station scenario comes from. The steps are the same for a simulated and a real one.
import type { Bench } from '../../src/core/bench.js';
import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import type { StationOptions, StationProfile, Wish } from '../../src/suites/mil47001/profile.js';
import type { StationSettings } from '../../simulators/mil47001/settings.js';
import type { Conclusion } from '../outcomes.js';

/** What an originator is to send, and where. */
export interface Errand {
  to: Endpoint;
  body: Buffer;
  wishes: ReadonlySet<Wish>;
}

export interface Stage extends Pick<StationProfile, 'identity' | 'peerIdentity' | 'segmentationPort'> {
  readonly simulated: boolean;
  readonly vantage: Vantage;
  readonly options: StationOptions;
  readonly applicationPort: number;
  /** The subject's value of an option, or `NotApplicable` if it has declared none. */
  need<K extends keyof StationOptions>(name: K): NonNullable<StationOptions[K]>;
  /** @param suited is how a simulated subject has to be set for the path. */
  open(suited: Partial<StationSettings>): Promise<{ bench: Bench; subject: Endpoint }>;
  startOriginator(errand: Errand): Promise<void>;
  close(): Promise<Conclusion>;
}
