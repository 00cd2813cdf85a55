// How an Opstat subject is set and started, for every driver.
import type { Driver, Initiator, SubjectModel } from '../../engine/drivers/driver.js';
import type { Defect } from '../../simulators/opstat/defects/defect.js';
import { clientWith, DEFECTS, serverWith } from '../../simulators/opstat/defects/index.js';
import { LAB_LOGIN, LAB_NAMES, labSettings } from '../../simulators/opstat/lab.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { NotApplicable } from '../../src/core/errors.js';
import { DEFAULT_TIMEOUT, type OpstatSubject, SELECTION_PLACEHOLDERS } from '../../src/suites/opstat/profile.js';
import { DEFAULT_PORT, ROLES, withWildcards } from '../../src/suites/opstat/protocol.js';
import type { OpstatClientSetup, OpstatServerSetup } from '../../src/suites/opstat/setup.js';

export type OpstatDriver = Driver<OpstatSubject, Defect>;

const DAY = ['900', '1993-02-01', '00:15:00', '1993-02-01', '12:00:00'];
const REFERENCE = {
  testData: { words: [...LAB_NAMES, ...DAY], granularities: [900] },
  forbidden: ['private', 'rtr9', 'eth0', 'ifInOctets', ...DAY],
  computes: true,
  showsValues: true,
};

export const MODEL: SubjectModel<OpstatSubject, Defect> = {
  roles: ROLES,
  port: DEFAULT_PORT,
  defects: DEFECTS,
  settings: (_, kind) => ({
    login: LAB_LOGIN,
    timeout: DEFAULT_TIMEOUT,
    options: {},
    ...(kind === 'simulated' && REFERENCE),
  }),
};

export function startServer(driver: OpstatDriver): Promise<Endpoint> {
  const { login } = driver.settings;
  return driver.startResponder({
    reference: (host, defect) => host.listen(DEFAULT_PORT, serverWith(host, labSettings(login), defect)),
    setup: (): OpstatServerSetup => ({ port: DEFAULT_PORT, login }),
  });
}

export function startClient(
  driver: OpstatDriver,
  server: Endpoint,
  action: 'get' | 'list',
  words: readonly string[],
): Promise<Initiator> {
  const { login, timeout, startList } = driver.settings;
  if (driver.profile && action === 'list' && !startList)
    throw new NotApplicable('the profile has no startList command');
  const placeholders = Object.fromEntries(
    withWildcards(words).map((word, index) => [SELECTION_PLACEHOLDERS[index] ?? '', word]),
  );
  return driver.startInitiator(server, {
    reference(host, defect, show) {
      const lines: string[] = [];
      const sink = { line: (text: string) => lines.push(text), keep: () => show(lines.join('\n')) };
      return clientWith(host, server, { login, action, words, patience: 6 * timeout }, sink, defect);
    },
    setup: (finish): OpstatClientSetup => ({ server, login, action, words, finish }),
    process: {
      command: action === 'list' ? startList : undefined,
      file: Buffer.alloc(0),
      placeholders: { ...placeholders, password: login.password ?? '' },
    },
  });
}
