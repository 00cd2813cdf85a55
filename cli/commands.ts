// The commands and their flags.
import type { Command } from 'commander';
import { CannotJudge } from '../src/core/errors.js';
import type { CertifyFlags } from './certify.js';
import type { CheckFlags } from './check.js';
import type { DecodeFlags } from './decode.js';
import { addExamples } from './examples.js';
import { addKeyFlags, addPortFlag, addReportFlags, addScenarioFlags, addStepsFlag, choice, integer } from './flags.js';
import type { ReplayFlags } from './replay.js';
import type { RunFlags } from './run.js';
import { FORMATS } from './suite.js';
import { TRAFFIC_SUITES, trafficSuiteNamed } from './suites.js';

const SUITE_NAMES = TRAFFIC_SUITES.map(({ name }) => name);

const AS = 'what the file is, if its content does not tell: a suite such as mil47001';
const PORT = 'take this port for the suite, whatever it carries';

/** A command whose first word is a suite, each with flags of its own. */
function perSuite(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .usage('<suite> [options]')
    .helpCommand(false)
    .allowUnknownOption()
    .argument('[suite...]')
    .action(([suite]: string[]) => {
      const meant = suite === undefined || suite.startsWith('-') ? SUITE_NAMES[0] : trafficSuiteNamed(suite).name;
      throw new CannotJudge(`name the suite first, as in: wireproof ${name} ${meant ?? ''}`);
    });
}

export function defineCommands(program: Command): void {
  const run = program
    .command('run')
    .description('run scenarios against simulated peers')
    .argument('[selection...]', 'suites, folders, or feature files, each with an optional :line')
    .option('--defect <name>', 'seed a defect into the subject; "wireproof requirements" lists them')
    .option(
      '--seeds <n>',
      'try so many seeds from --seed on, across the cores, and print the failing ones',
      integer(1, 1e6),
    )
    .action(async (selection: string[], flags: RunFlags) => (await import('./run.js')).run(selection, flags));
  addScenarioFlags(run);

  const certify = program
    .command('certify')
    .description('run the same scenarios against a real implementation')
    .argument('<profile>', 'a YAML file that describes the subject; "wireproof init" writes one')
    .argument('[selection...]', 'folders, or feature files, each with an optional :line')
    .action(async (profile: string, selection: string[], flags: CertifyFlags) =>
      (await import('./certify.js')).certify(profile, selection, flags),
    );
  addKeyFlags(addScenarioFlags(certify));

  const replay = program
    .command('replay')
    .description('judge recorded traffic')
    .argument('<capture...>', 'pcap or pcapng files, plain, gzip or bzip2; - reads standard input')
    .option('--against <profile>', 'play the other side of the recording to a real implementation, and judge that')
    .option('--capture <file>', 'with --against, write the new traffic to a .pcap or .pcapng file')
    .action(async (paths: string[], flags: ReplayFlags) => (await import('./replay.js')).replay(paths, flags));
  addReportFlags(addPortFlag(addKeyFlags(replay), SUITE_NAMES, PORT));

  const check = program
    .command('check')
    .description('judge files')
    .argument('<file...>', 'MRT, RIR or RFC 1404 files, or a PDU; plain, gzip or bzip2; - reads standard input')
    .option('--as <kind>', AS)
    .option('--gaps', 'list the address space and AS numbers that no RIR file covers')
    .action(async (paths: string[], flags: CheckFlags) => (await import('./check.js')).check(paths, flags));
  addReportFlags(check);

  const decode = program
    .command('decode')
    .description('print the PDUs of a capture, the records of a file, or the fields of one PDU')
    .argument('<file...>', 'captures, or what check takes; - reads standard input')
    .option('--as <kind>', AS)
    .option(
      '--format <format>',
      'text; jsonl for JSON Lines; yaml, which encode reads; or for MRT bgpdump',
      choice(FORMATS),
      'text',
    )
    .option('--full', 'print every field of each PDU in a capture')
    .action(async (paths: string[], flags: DecodeFlags) => (await import('./decode.js')).decode(paths, flags));
  addPortFlag(decode, SUITE_NAMES, PORT);

  program
    .command('encode')
    .description('build a PDU or a file from its fields, legal or not, and write it to standard output')
    .argument('<file>', 'YAML, as "decode --format yaml" writes it; - reads standard input')
    .option('--format <format>', 'binary or hex', choice(['binary', 'hex']), 'binary')
    .action(async (path: string, flags: { format: string }) => (await import('./encode.js')).encode(path, flags));

  const parents = {
    simulate: perSuite(program, 'simulate', 'run one simulated exchange, judged, with its measurements'),
    serve: perSuite(program, 'serve', 'run a reference server or receiver on real sockets'),
    connect: perSuite(program, 'connect', 'run a reference client or originator on real sockets'),
  };
  for (const { traffic } of TRAFFIC_SUITES) traffic.defineCommands(parents);

  program
    .command('merge')
    .description('join the reports of all shards of a run')
    .argument('<folder...>', 'the output folder of each shard')
    .option('--out <folder>', 'where the reports go', 'reports')
    .action(async (paths: string[], flags: { out: string }) => (await import('./merge.js')).merge(paths, flags));

  program
    .command('compare')
    .description('compare two reports, and exit 1 on a regression')
    .argument('<baseline>', 'a report.json, or its folder')
    .argument('<current>')
    .option('--strict', 'also exit 1 on what was decided before and no longer is')
    .action(async (baseline: string, current: string, flags: { strict?: boolean }) =>
      (await import('./compare.js')).compare(baseline, current, flags),
    );

  addStepsFlag(program.command('steps'))
    .description('list the steps that a scenario can use')
    .argument('[suite]')
    .action(async (suite: string | undefined, flags: { steps?: string[] }) =>
      (await import('./steps.js')).listSteps(suite, flags),
    );

  program
    .command('requirements')
    .description('list the requirements, with what covers each')
    .argument('[suite]')
    .option('--format <format>', 'text or json', choice(['text', 'json']), 'text')
    .action(async (suite: string | undefined, flags: { format: string }) =>
      (await import('./requirements.js')).requirements(suite, flags),
    );

  program
    .command('init')
    .description('write a commented profile to start from')
    .argument('<suite>')
    .argument('<role>', 'what the subject is, such as server or client')
    .argument('[file]', 'where to write it (default: <suite>-<role>.yaml)')
    .action(async (suite: string, role: string, file: string | undefined) =>
      (await import('./init.js')).init(suite, role, file),
    );

  addExamples(program);
}
