import type { Endpoint } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import { startCommand } from '../../src/live/profile.js';
import { RealBench } from '../../src/live/real-bench.js';
import { SubjectProcess } from '../../src/live/subject-process.js';
import type { StationOptions, StationProfile } from '../../src/suites/mil47001/profile.js';
import { concludeLive, SLACK } from '../live.js';
import { type Conclusion, NotApplicable } from '../outcomes.js';
import { HandedFile } from '../handed-file.js';
import type { Errand, Stage } from './stage.js';

/** Runs the profile's start command. `receiver` is where the receiver is, be it the subject or ours. */
export function startSubject(
  profile: StationProfile,
  receiver: Endpoint,
  file = '',
  extra: readonly string[] = [],
): Promise<SubjectProcess> {
  const { start = [], segmentationPort, peerIdentity, folder } = profile;
  const values = { host: receiver.address, port: receiver.port, segmentationPort, file, urn: peerIdentity.urn ?? 0 };
  return SubjectProcess.start(startCommand(start, values, extra), folder, []);
}

/** The subject is a real station, which the profile describes. */
export class LiveStage implements Stage {
  readonly simulated = false;
  readonly vantage;
  readonly options;
  readonly identity;
  readonly peerIdentity;
  readonly applicationPort;
  readonly segmentationPort;
  subject: SubjectProcess | undefined;
  private bench: RealBench | undefined;
  private file: HandedFile | undefined;

  constructor(
    private readonly profile: StationProfile,
    private readonly random: Random,
  ) {
    this.vantage = { at: profile.role, slack: SLACK * profile.tolerance };
    this.options = profile.options;
    this.identity = profile.identity;
    this.peerIdentity = profile.peerIdentity;
    this.applicationPort = profile.address.port;
    this.segmentationPort = profile.segmentationPort;
  }

  need<K extends keyof StationOptions>(name: K): NonNullable<StationOptions[K]> {
    const value = this.options[name];
    if (!value) throw new NotApplicable(`the profile does not declare ${name}`);
    return value;
  }

  open(): Promise<{ bench: RealBench; subject: Endpoint }> {
    this.bench = new RealBench({ address: this.profile.local, random: this.random, watchClosedPorts: true });
    return Promise.resolve({ bench: this.bench, subject: this.profile.address });
  }

  async startOriginator({ to, body, wishes }: Errand): Promise<void> {
    const extra = [...wishes].flatMap((wish) => {
      const words = this.profile.arguments[wish];
      // An originator is taken to ask for the acknowledgment of segments unless it is told otherwise.
      if (!words && wish !== 'segmentAck') throw new NotApplicable(`the profile has no arguments for ${wish}`);
      return words ?? [];
    });
    this.file = new HandedFile(body);
    this.subject = await startSubject(this.profile, to, this.file.path, extra);
    this.bench?.forgetStalls();
  }

  async close(): Promise<Conclusion> {
    const conclusion = await concludeLive(this.bench, this.subject, this.vantage.slack, false);
    this.file?.remove();
    return conclusion;
  }
}
