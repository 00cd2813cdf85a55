// The commands and their flags.
import type { Command } from 'commander';
import type { CertifyOptions } from '../engine/certify.js';
import type { CheckOptions } from '../engine/check.js';
import type { DecodeOptions } from '../engine/decode.js';
import { choice, flag, type Flags, integer, KEYS, portFlag, REPORT, toggle, TRAFFIC } from '../engine/flags.js';
import type { ReplayOptions } from '../engine/replay.js';
import type { RunOptions } from '../engine/run.js';
import { namesOf, protocolNamed, protocolsOf, type Suites, withPeers } from '../engine/suite.js';
import { CannotJudge } from '../src/core/errors.js';
import { parseInteger } from '../src/core/units.js';
import { FORMATS } from '../src/files/file-judge.js';
import type { Shard } from '../src/report/report.js';
import { addExamples, examplesText } from './examples.js';
import { addFlags, valuesOf } from './flags.js';
import type { WithFolder } from './output.js';

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (index === undefined || count === undefined) throw new CannotJudge('Write it like 1/4.');
  const shards = parseInteger(count, 1, 1000);
  return { index: parseInteger(index, 1, shards), count: shards };
}

const as = flag('--as <kind>', 'what the file is, if its content does not tell: a suite such as mil47001');
const steps = flag<string[]>(
  '--steps <file>',
  'a JavaScript or TypeScript module with steps of your own',
  (path, previous = []) => [...previous, path],
);

const SCENARIOS = {
  tags: flag(
    '--tags <expression>',
    'only scenarios whose tags match, such as "@udpstp.status.size or @udpstp.setup.size"',
  ),
  shard: flag('--shard <i/n>', 'only the i-th of n parts; "wireproof merge" joins their reports', parseShard),
  failed: flag('--failed <report>', 'only scenarios that failed or were undecided in this report.json, or its folder'),
  list: toggle('--list', 'show what would run, and run nothing'),
  ...{ steps, ...TRAFFIC, ...REPORT },
  seed: { ...TRAFFIC.seed, help: `${TRAFFIC.seed.help} (default: that of --failed, or 1)`, initial: undefined },
};

const PEER_COMMANDS = {
  simulate: {
    about: 'run one simulated exchange, judged, with its measurements',
    load: async () => (await import('./simulate.js')).simulate,
  },
  serve: {
    about: 'run a reference server or receiver on real sockets',
    load: async () => (await import('./serve.js')).serve,
  },
  connect: {
    about: 'run a reference client or originator on real sockets',
    load: async () => (await import('./connect.js')).connect,
  },
};

/** A command whose first word is a suite, each with flags of its own. */
function definePeerCommand(program: Command, suites: Suites, name: keyof typeof PEER_COMMANDS): void {
  const parent = program
    .command(name)
    .description(PEER_COMMANDS[name].about)
    .usage('<suite> [options]')
    .helpCommand(false)
    .allowUnknownOption()
    .argument('[suite...]')
    .action(([suite]: string[]) => {
      const meant = suite === undefined || suite.startsWith('-') ? withPeers(suites)[0] : protocolNamed(suites, suite);
      throw new CannotJudge(`name the suite first, as in: wireproof ${name} ${meant?.name ?? ''}`);
    });
  for (const suite of withPeers(suites)) {
    const { description, example, flags } = suite.protocol.peers.commands[name];
    const command = addFlags(parent.command(suite.name).description(description), flags).addHelpText(
      'after',
      examplesText([`${name} ${suite.name} ${example}`]),
    );
    command.action(async () => (await PEER_COMMANDS[name].load())(suite, valuesOf(command) as never));
  }
}

export function defineCommands(program: Command, suites: Suites): void {
  const define = (name: string, description: string, flags: Flags = {}): Command =>
    addFlags(program.command(name).description(description), flags);
  const port = portFlag(namesOf(protocolsOf(suites)), 'take this port for the suite, whatever it carries');

  define('run', 'run scenarios against simulated peers', {
    defect: flag('--defect <name>', 'seed a defect into the subject; "wireproof requirements" lists them'),
    seeds: flag(
      '--seeds <n>',
      'try so many seeds from --seed on, across the cores, and print the failing ones',
      integer(1, 1e6),
    ),
    ...SCENARIOS,
  })
    .argument('[selection...]', 'suites, folders, or feature files, each with an optional :line')
    .action(async (selection: string[], flags: WithFolder<RunOptions>) =>
      (await import('./run.js')).run(suites, selection, flags),
    );

  define('certify', 'run the same scenarios against a real implementation', { ...SCENARIOS, ...KEYS })
    .argument('<profile>', 'a YAML file that describes the subject; "wireproof init" writes one')
    .argument('[selection...]', 'folders, or feature files, each with an optional :line')
    .action(async (profile: string, selection: string[], flags: WithFolder<CertifyOptions>) =>
      (await import('./certify.js')).certify(suites, profile, selection, flags),
    );

  define('replay', 'judge recorded traffic', {
    against: flag(
      '--against <profile>',
      'play the other side of the recording to a real implementation, and judge that',
    ),
    capture: flag('--capture <file>', 'with --against, write the new traffic to a .pcap or .pcapng file'),
    ...{ ...KEYS, port, ...REPORT },
  })
    .argument('<capture...>', 'pcap or pcapng files, also packed, zipped or in a folder; - reads standard input')
    .action(async (paths: string[], flags: WithFolder<ReplayOptions>) =>
      (await import('./replay.js')).replay(suites, paths, flags),
    );

  const gaps = toggle('--gaps', 'list the address space and AS numbers that no RIR file covers');
  define('check', 'judge files', { as, gaps, ...REPORT })
    .argument(
      '<file...>',
      'MRT, RIR or RFC 1404 files, or a PDU; also packed, zipped or in a folder; - reads standard input',
    )
    .action(async (paths: string[], flags: WithFolder<CheckOptions>) =>
      (await import('./check.js')).check(suites, paths, flags),
    );

  define('decode', 'print the PDUs of a capture, the records of a file, or the fields of one PDU', {
    as,
    format: flag(
      '--format <format>',
      'text; jsonl for JSON Lines; yaml, which encode reads; or for MRT bgpdump',
      choice(FORMATS),
      'text',
    ),
    full: toggle('--full', 'print every field of each PDU in a capture'),
    port,
  })
    .argument('<file...>', 'captures, or what check takes; - reads standard input')
    .action(async (paths: string[], flags: DecodeOptions) =>
      (await import('./decode.js')).decode(suites, paths, flags),
    );

  define('encode', 'build a PDU or a file from its fields, legal or not, and write it to standard output', {
    format: flag('--format <format>', 'binary or hex', choice(['binary', 'hex']), 'binary'),
  })
    .argument('<file>', 'YAML, as "decode --format yaml" writes it; - reads standard input')
    .action(async (path: string, flags: { format: string }) =>
      (await import('./encode.js')).encode(suites, path, flags),
    );

  for (const name of ['simulate', 'serve', 'connect'] as const) definePeerCommand(program, suites, name);

  define('merge', 'join the reports of all shards of a run', {
    out: REPORT.out,
    requireComplete: REPORT.requireComplete,
  })
    .argument('<folder...>', 'the output folder of each shard')
    .action(async (paths: string[], flags: { out: string }) =>
      (await import('./merge.js')).merge(suites, paths, flags),
    );

  define('compare', 'compare two reports, and exit 1 on a regression', {
    strict: toggle('--strict', 'also exit 1 on what was decided before and no longer is'),
    requireComplete: REPORT.requireComplete,
  })
    .argument('<baseline>', 'a report.json, or its folder')
    .argument('<current>')
    .action(async (baseline: string, current: string, flags: { strict?: boolean }) =>
      (await import('./compare.js')).compare(baseline, current, flags),
    );

  define('steps', 'list the steps that a scenario can use', { steps })
    .argument('[suite]')
    .action(async (suite: string | undefined, flags: { steps?: string[] }) =>
      (await import('./steps.js')).listSteps(suites, suite, flags),
    );

  define('requirements', 'list the requirements, with what covers each', {
    format: flag('--format <format>', 'text or json', choice(['text', 'json']), 'text'),
  })
    .argument('[suite]')
    .action(async (suite: string | undefined, flags: { format: string }) =>
      (await import('./requirements.js')).requirements(suites, suite, flags),
    );

  define('init', 'write a commented profile to start from')
    .argument('<suite>')
    .argument('<role>', 'what the subject is, such as server or client')
    .argument('[file]', 'where to write it (default: <suite>-<role>.yaml)')
    .action(async (suite: string, role: string, file: string | undefined) =>
      (await import('./init.js')).init(suites, suite, role, file),
    );

  define('dissector', 'write a Lua dissector for Wireshark')
    .argument('<suite>', namesOf(suites.filter(({ protocol }) => protocol?.dissector)).join(' or '))
    .argument('[file]', 'where to write it (default: standard output)')
    .action(async (suite: string, file: string | undefined) =>
      (await import('./dissector.js')).dissector(suites, suite, file),
    );

  addExamples(program);
}
