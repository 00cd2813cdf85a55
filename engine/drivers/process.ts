// The driver of a real program on real sockets, which a profile describes. It starts the subject for its scenario, or
// meets one that serves all scenarios. Whatever it has started or written is gone once it is closed.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Endpoint, formatEndpoint, isIPv6 } from '../../src/core/datagram.js';
import { NotApplicable } from '../../src/core/errors.js';
import type { Vantage } from '../../src/core/judge.js';
import { Random } from '../../src/core/random.js';
import { type Micros, MILLISECOND } from '../../src/core/units.js';
import { fillPlaceholders, type Profile, startCommand, usesPlaceholder } from '../../src/live/profile.js';
import { RealTestbed } from '../../src/live/real-testbed.js';
import { type ReservedPort, reservePort } from '../../src/live/subject-port.js';
import { SubjectProcess } from '../../src/live/subject-process.js';
import { isPortClosed } from '../../src/live/udp-socket.js';
import {
  type Circumstances,
  Driver,
  type Initiator,
  type Launch,
  type ProcessLaunch,
  SLACK,
  START_LIMIT,
} from './driver.js';
import { TempFile } from './temp-file.js';

/** @param responder is where the responder is, be it the subject or ours. */
export function startProcess(
  profile: Profile,
  responder: Endpoint,
  { command = profile.start ?? [], placeholders }: ProcessLaunch = {},
  extra: readonly string[] = [],
): Promise<SubjectProcess> {
  const place = { host: responder.address, port: responder.port, address: formatEndpoint(responder) };
  const values = { ...place, ...profile.placeholders, ...placeholders };
  return SubjectProcess.start(startCommand(command, values, extra), profile.folder, profile.environment);
}

export class ProcessDriver<P extends Profile = Profile> extends Driver<P, never> {
  readonly kind = 'process';
  readonly vantage: Vantage;
  /** How long the subject may take to start. */
  readonly startLimit: Micros;
  /** The latest that this driver has started. */
  process: SubjectProcess | undefined;
  private listensAt: Endpoint | undefined;
  private reserved: ReservedPort | undefined;
  private opened: RealTestbed | undefined;
  private file: TempFile | undefined;
  private readonly extraArguments: string[] = [];

  constructor(
    override readonly profile: P,
    private readonly random = new Random(0),
  ) {
    super({ ...profile, options: { ...profile.options } });
    this.vantage = { at: profile.role, sameClock: profile.sameClock, slack: SLACK * profile.tolerance };
    this.startLimit = START_LIMIT * profile.tolerance;
  }

  get testbed(): RealTestbed {
    if (this.opened) return this.opened;
    const { ipVersion, random } = this;
    const { address, local = address.address } = this.profile;
    if (ipVersion !== undefined && isIPv6(address.address) !== (ipVersion === 6))
      throw new NotApplicable(`the address in the profile is not IPv${ipVersion}`);
    return (this.opened = new RealTestbed({ address: local, random, watchClosedPorts: true }));
  }

  get endpoint(): Endpoint {
    return this.listensAt ?? this.profile.address;
  }

  get ownPort(): number {
    return this.profile.anyPort ? 0 : this.profile.address.port;
  }

  get longestStall(): Micros {
    return this.opened?.longestStall ?? 0;
  }

  offer(name: string, value = 0): boolean {
    const words = this.profile.arguments[name];
    if (words) this.extraArguments.push(...fillPlaceholders(words, { value }));
    return words !== undefined;
  }

  require(name: string, value?: number): void {
    if (!this.offer(name, value)) throw new NotApplicable(`the profile has no arguments for ${name}`);
  }

  need<K extends keyof P['options'] & string>(name: K, value: P['options'][K], argument = Number(value)): void {
    const options: P['options'] = this.settings.options;
    const isSwitch = typeof value === 'boolean';
    if (value !== false && this.offer(name, argument)) options[name] = value;
    else if (isSwitch ? options[name] !== value : options[name] === undefined)
      throw new NotApplicable(`the profile does not declare ${name}${isSwitch ? `: ${String(value)}` : ''}`);
  }

  async startResponder({ process }: Pick<Launch<never>, 'process'>): Promise<Endpoint> {
    const { address, perScenario } = this.profile;
    if (perScenario) {
      this.reserved?.release();
      this.reserved = await reservePort(address.address);
      this.listensAt = { ...address, port: this.reserved.port };
      await this.awaitListening(await this.spawn(this.listensAt, process));
    } else if (process?.rest) await sleep(process.rest / MILLISECOND);
    this.opened?.forgetStalls();
    return this.endpoint;
  }

  async startInitiator(peer: Endpoint, { process }: Pick<Launch<never>, 'process'>): Promise<Initiator> {
    const first = !this.process;
    const started = await this.spawn(peer, process);
    if (first) this.opened?.forgetStalls();
    const written = usesPlaceholder(process?.command ?? this.profile.start, 'file') ? this.file : undefined;
    return {
      get done() {
        return started.finished;
      },
      shows: (text) => (written ? written.read().includes(text) : started.hasPrinted(text)),
    };
  }

  /** Runs a subject that has no peer to its end, or until its time is up. */
  async runAlone(launch: ProcessLaunch): Promise<Pick<SubjectProcess, 'ending' | 'output'>> {
    try {
      const started = await this.spawn(this.endpoint, launch);
      await started.awaitEnd(this.startLimit / MILLISECOND);
      return { ending: started.ending, output: started.output };
    } finally {
      await this.stop();
    }
  }

  /** Waits until a process that has just been started listens on a UDP port, or has ended. */
  async awaitListening(started: SubjectProcess | undefined, endpoint = this.endpoint): Promise<void> {
    const deadline = performance.now() + this.startLimit / MILLISECOND;
    while (started && !started.ending && performance.now() < deadline && (await isPortClosed(endpoint)))
      await sleep(10);
  }

  /** Waits until an initiator has `called`, or has ended. What it sent last is given `grace` to arrive. */
  async awaitCall(called: () => boolean, grace = this.vantage.slack): Promise<boolean> {
    await this.testbed.runUntil(() => called() || this.process?.ending !== undefined, this.startLimit);
    return this.testbed.runUntil(called, grace);
  }

  /** An initiator ends by itself, and may report a failed exchange by its exit status. A responder has to stay. */
  async close(slack = this.vantage.slack): Promise<Circumstances> {
    const { process, opened } = this;
    const disturbance = opened?.disturbance(slack);
    const ending = process?.ending;
    await this.stop();
    opened?.close();
    this.reserved?.release();
    const crashed = ending && (ending.status === undefined || (this.listensAt && ending.status !== 0));
    return { crash: crashed ? { ending: ending.text, output: process.output } : undefined, disturbance };
  }

  private async spawn(responder: Endpoint, launch: ProcessLaunch = {}): Promise<SubjectProcess> {
    await this.stop();
    this.file = launch.file && new TempFile(launch.file, launch.fileName);
    const placeholders = { file: this.file?.path ?? '', ...launch.placeholders };
    return (this.process = await startProcess(
      this.profile,
      responder,
      { ...launch, placeholders },
      this.extraArguments,
    ));
  }

  private async stop(): Promise<void> {
    await this.process?.stop();
    this.file?.remove();
  }
}
