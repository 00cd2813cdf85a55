import { setTimeout as sleep } from 'node:timers/promises';
import { type Endpoint, formatEndpoint, isIPv6 } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import { MBIT, MILLISECOND, SECOND } from '../../src/core/units.js';
import { fillPlaceholders, startCommand, usesPlaceholder } from '../../src/live/profile.js';
import { RealBench } from '../../src/live/real-bench.js';
import { SubjectProcess } from '../../src/live/subject-process.js';
import { freePort, localAddressFor } from '../../src/live/udp-socket.js';
import { keyFor } from '../../src/suites/udpstp/keys.js';
import {
  type ArgumentName,
  startsPerScenario,
  type SubjectOptions,
  type UdpstpProfile,
} from '../../src/suites/udpstp/profile.js';
import { type Direction, TERMINATION_TIMEOUT } from '../../src/suites/udpstp/protocol.js';
import { awaitListening, concludeLive, SLACK } from '../live.js';
import { type Conclusion, NotApplicable } from '../outcomes.js';
import type { Stage, Wishes } from './stage.js';

/** Runs the profile's start command. `server` is where the server is, be it the subject or ours. */
export function startSubject(
  profile: UdpstpProfile,
  server: Endpoint,
  extra: readonly string[],
): Promise<SubjectProcess> {
  const { start = [], keys, keyId, keyFile = '', folder } = profile;
  const values = {
    host: server.address,
    port: server.port,
    address: formatEndpoint(server),
    key: keyFor(keys, keyId)?.key ?? '',
    keyId,
    keyFile,
  };

  return SubjectProcess.start(
    startCommand(start, values, extra),
    folder,
    keys.map(({ key }) => key),
  );
}

/** The subject is a real program, which the profile describes. */
export class LiveStage implements Stage {
  readonly simulated = false;
  readonly options: SubjectOptions;
  readonly keys;
  readonly keyId;
  readonly vantage;
  readonly serverPort: number;
  subject: SubjectProcess | undefined;
  private readonly extraArguments: string[] = [];
  private bench: RealBench | undefined;

  constructor(
    private readonly profile: UdpstpProfile,
    private readonly random: Random,
  ) {
    this.options = { ...profile.options };
    this.keys = profile.keys;
    this.keyId = profile.keyId;
    this.vantage = { at: profile.role, sameClock: profile.options.sameClock, slack: SLACK * profile.tolerance };
    this.serverPort = usesPlaceholder(profile.start, 'port', 'address') ? 0 : profile.address.port;
  }

  need<K extends keyof SubjectOptions>(name: K, value: NonNullable<SubjectOptions[K]>): void {
    const declared = this.options[name];
    const shown = name === 'maxRate' ? Number(value) / MBIT : Number(value);
    if (value !== false && this.addArguments(name as ArgumentName, shown)) this.options[name] = value;
    else if (typeof value === 'boolean' ? declared !== value : declared === undefined) {
      throw new NotApplicable(
        `the profile does not declare ${name}${typeof value === 'boolean' ? `: ${String(value)}` : ''}`,
      );
    }
  }

  needTwoKeys(): void {
    const { keys } = this;
    if (keys.some(({ id }) => id === undefined) || new Set(keys.map(({ key }) => key)).size < 2) {
      throw new NotApplicable('the profile has no key file with two keys');
    }
  }

  async open(ipVersion: 4 | 6 | undefined): Promise<RealBench> {
    const { address, local, role } = this.profile;
    if (ipVersion !== undefined && isIPv6(address.address) !== (ipVersion === 6)) {
      throw new NotApplicable(`the address in the profile is not IPv${ipVersion}`);
    }
    const own = local ?? (role === 'client' ? address.address : await localAddressFor(address));
    return (this.bench = new RealBench({ address: own, random: this.random, watchClosedPorts: true }));
  }

  async startServer(alone: boolean): Promise<Endpoint> {
    const { profile } = this;
    let server = profile.address;
    if (startsPerScenario(profile)) {
      server = { address: server.address, port: freePort(server.address) };
      this.subject = await startSubject(profile, server, this.extraArguments);
      await awaitListening(server, this.subject, profile.tolerance);
    } else if (alone) await sleep((TERMINATION_TIMEOUT + SECOND) / MILLISECOND);
    this.bench?.forgetStalls();
    return server;
  }

  async startClient(server: Endpoint, wishes: Wishes): Promise<Direction> {
    const { profile } = this;
    const { upstream, downstream } = profile.arguments;
    // A client that is given no arguments for either direction is taken to test downstream.
    const offered = { up: upstream !== undefined, down: downstream !== undefined || upstream === undefined };
    const direction = wishes.direction ?? (offered.up ? 'up' : 'down');
    if (!offered[direction]) throw new NotApplicable(`the profile has no arguments for ${direction}stream tests`);
    this.addArguments(`${direction}stream`, 0);
    if (wishes.duration !== undefined) this.addArguments('duration', wishes.duration);
    for (const name of ['connections', 'maxBandwidth'] as const) {
      const value = wishes[name];
      if (value !== undefined && !this.addArguments(name, value))
        throw new NotApplicable(`the profile has no arguments for ${name}`);
    }
    this.subject = await startSubject(
      profile,
      { address: profile.address.address, port: server.port },
      this.extraArguments,
    );
    this.bench?.forgetStalls();
    return direction;
  }

  /** A stall of either process moves packets from one sub-interval into the next. */
  measuringError(): number {
    return 0.02 * this.profile.tolerance + (this.bench?.longestStall ?? 0) / SECOND;
  }

  close(): Promise<Conclusion> {
    return concludeLive(this.bench, this.subject, this.vantage.slack, this.profile.role === 'server');
  }

  private addArguments(name: ArgumentName, value: number): boolean {
    const words = this.profile.arguments[name];
    if (words) this.extraArguments.push(...fillPlaceholders(words, { value }));
    return words !== undefined;
  }
}
