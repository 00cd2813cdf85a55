import type { Endpoint } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import { MILLISECOND } from '../../src/core/units.js';
import { DEFAULT_TIMEOUT, type Specimen } from '../../src/suites/opstat/profile.js';
import { DEFAULT_PORT, type Role } from '../../src/suites/opstat/protocol.js';
import type { Errand } from '../../simulators/opstat/client.js';
import { clientWith, defectsOf, serverWith } from '../../simulators/opstat/defects/index.js';
import { VirtualBench } from '../../simulators/network/virtual-bench.js';
import type { Conclusion } from '../outcomes.js';
import { type ClientRun, LAB_LOGIN, LAB_NAMES, labSettings, type Stage } from './stage.js';

const DAY = ['900', '1993-02-01', '00:15:00', '1993-02-01', '12:00:00'];

/** The subject is a reference peer. */
export class SimulatedStage implements Stage {
  readonly bench: VirtualBench;
  readonly login = LAB_LOGIN;
  readonly timeout = DEFAULT_TIMEOUT;
  readonly slack = 2 * MILLISECOND;
  readonly forbidden: Stage['forbidden'] = ['private', 'rtr9', 'eth0', 'ifInOctets', ...DAY];
  readonly port = DEFAULT_PORT;
  private readonly defect;

  constructor(role: Role, random: Random, defect: string | undefined) {
    this.bench = new VirtualBench({ random, ipVersion: 4, far: role === 'client' ? 'initiator' : 'responder' });
    this.defect = defectsOf(role).find(({ name }) => name === defect);
  }

  async server(): Promise<{ endpoint: Endpoint; specimen: Specimen | string }> {
    const { farHost } = this.bench;
    const { local } = await farHost.listen(this.port, serverWith(farHost, labSettings(this.login), this.defect));
    return { endpoint: local, specimen: { words: [...LAB_NAMES, ...DAY], granularities: [900] } };
  }

  startClient(server: Endpoint, action: Errand['action'], words: readonly string[]): Promise<ClientRun> {
    const lines: string[] = [];
    let kept = 0;
    const client = clientWith(
      this.bench.farHost,
      server,
      { login: this.login, action, words, patience: 6 * this.timeout },
      { line: (text) => lines.push(text), keep: () => (kept = lines.length) },
      this.defect,
    );
    return Promise.resolve({
      get done() {
        return client.done;
      },
      shows: (text) => lines.slice(0, kept).some((line) => line.includes(text)),
    });
  }

  close(): Promise<Conclusion> {
    this.bench.close();
    return Promise.resolve({});
  }
}
