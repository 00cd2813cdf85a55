import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import type { Random } from '../../src/core/random.js';
import { MILLISECOND } from '../../src/core/units.js';
import { type KeyTable, LAB_KEY } from '../../src/suites/udpstp/keys.js';
import { DEFAULT_OPTIONS, type SubjectOptions } from '../../src/suites/udpstp/profile.js';
import { CONTROL_PORT, type Direction, type Role } from '../../src/suites/udpstp/protocol.js';
import { VirtualBench } from '../../simulators/network/virtual-bench.js';
import type { Defect } from '../../simulators/udpstp/defects/defect.js';
import { defectFor, startClient, startServer } from '../../simulators/udpstp/defects/index.js';
import { rateOfRow } from '../../simulators/udpstp/rate-table.js';
import { SERVER_DEFAULTS } from '../../simulators/udpstp/settings.js';
import type { Conclusion } from '../outcomes.js';
import type { Stage, Wishes } from './stage.js';

/** The subject is a reference peer, set to whatever the scenario needs. */
export class SimulatedStage implements Stage {
  readonly simulated = true;
  readonly options = { ...DEFAULT_OPTIONS };
  keys: KeyTable = [{ key: LAB_KEY }];
  readonly keyId = 1;
  readonly vantage: Vantage;
  readonly serverPort = CONTROL_PORT;
  private readonly defect: Defect | undefined;
  private opened: VirtualBench | undefined;

  constructor(
    private readonly role: Role,
    private readonly random: Random,
    defectName: string | undefined,
  ) {
    this.vantage = { at: role, exact: true, sameClock: true, slack: 2 * MILLISECOND };
    this.defect = defectFor(defectName, role);
  }

  need<K extends keyof SubjectOptions>(name: K, value: NonNullable<SubjectOptions[K]>): void {
    this.options[name] = value;
  }

  needTwoKeys(): void {
    this.keys = [
      { id: 1, key: LAB_KEY },
      { id: 2, key: 'lab-key-2' },
    ];
  }

  open(ipVersion: 4 | 6 = 4): Promise<VirtualBench> {
    const far = this.role === 'client' ? 'initiator' : 'responder';
    this.opened = new VirtualBench({ random: this.random, ipVersion, far, farStack: this.defect?.stack });
    return Promise.resolve(this.opened);
  }

  startServer(): Promise<Endpoint> {
    const { options, keys } = this;
    const settings = {
      ...SERVER_DEFAULTS,
      ...options,
      keys,
      authModes: options.mode2 ? [1, 2] : [1],
      allowFixedRate: options.operatorKey,
      ...(options.maxRateIndex === undefined ? {} : { maxRate: rateOfRow(options.maxRateIndex) }),
    };
    return Promise.resolve(startServer(this.bench.farHost, settings, this.defect).endpoint);
  }

  startClient(server: Endpoint, { duration, direction = 'up', ...wishes }: Wishes): Promise<Direction> {
    const { options, keys, keyId } = this;
    const parameters = duration === undefined ? {} : { testIntTime: duration };
    const settings = { ...options, ...wishes, keys, keyId, direction, parameters, authMode: options.mode2 ? 2 : 1 };
    startClient(this.bench.farHost, server, settings, this.defect);
    return Promise.resolve(direction);
  }

  measuringError(): number {
    return 0;
  }

  close(): Promise<Conclusion> {
    this.opened?.close();
    return Promise.resolve({});
  }

  protected get bench(): VirtualBench {
    if (!this.opened) throw new Error('the stage is not open');
    return this.opened;
  }
}
