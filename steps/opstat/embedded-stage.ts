import type { Endpoint } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import type { Login, Specimen } from '../../src/suites/opstat/profile.js';
import { CODE, type Role } from '../../src/suites/opstat/protocol.js';
import type { Errand } from '../../simulators/opstat/client.js';
import { Embedded } from '../embedded.js';
import { SLACK } from '../live.js';
import { type Conclusion, Undecided } from '../outcomes.js';
import { discover } from './discovery.js';
import { SimulatedStage } from './simulated-stage.js';
import type { ClientRun } from './stage.js';
import { describeAnswer, Visit } from './visit.js';

export interface OpstatServerSetup {
  port: number;
  /** The one login to accept. The scenarios find the server's data with LIST. */
  login: Login;
}

export interface OpstatClientSetup {
  server: Endpoint;
  login: Login;
  /** `get` takes the nine arguments of a SELECT in `words`, and `list` those of a LIST. */
  action: 'get' | 'list';
  words: readonly string[];
  /** To be called once, with whatever the client gives to its user. */
  finish: (output: string) => void;
}

/** The subject is a user's code. */
export class EmbeddedStage extends SimulatedStage {
  override readonly slack = SLACK;
  override readonly forbidden = undefined;
  private readonly embedded = new Embedded();

  constructor(role: Role, random: Random) {
    super(role, random, undefined);
  }

  override async server(): Promise<{ endpoint: Endpoint; specimen: Specimen | string }> {
    const { bench, port, login, timeout } = this;
    const endpoint = { address: bench.farHost.address, port };
    await this.embedded.start(bench.farHost, { port, login } satisfies OpstatServerSetup);
    const visit = await Visit.open(bench, endpoint, timeout);
    const answer = await visit.logIn(login);
    if (answer.reply?.code !== CODE.loginAccepted) throw new Undecided(`the login led to ${describeAnswer(answer)}`);
    const specimen = await discover(visit, undefined);
    visit.send('EXIT');
    await visit.awaitClose(timeout);
    visit.end();
    return { endpoint, specimen };
  }

  override async startClient(server: Endpoint, action: Errand['action'], words: readonly string[]): Promise<ClientRun> {
    const { embedded, login } = this;
    let shown: string | undefined;
    const setup: OpstatClientSetup = { server, login, action, words, finish: (output) => (shown = output) };
    await embedded.start(this.bench.farHost, setup);
    return {
      get done() {
        return shown !== undefined || embedded.conclusion.crash !== undefined;
      },
      shows: (text) => shown?.includes(text) ?? false,
    };
  }

  override async close(): Promise<Conclusion> {
    await super.close();
    return this.embedded.conclusion;
  }
}
