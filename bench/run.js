// Runs wireproof and each peer as whole processes, in turns. See docs/performance.md.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { madeUpRir, repeatedMrt } from './inputs.js';

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '1' },
    runs: { type: 'string', default: '3' },
    alone: { type: 'boolean' },
  },
});
const [scale, runs] = [Number(flags.scale), Number(flags.runs)];
const root = fileURLToPath(new URL('..', import.meta.url));
const data = resolve(root, process.env.WIREPROOF_DATA ?? '../shared/data');
const folder = mkdtempSync(join(tmpdir(), 'wireproof-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true })).on('SIGINT', () => process.exit(130));

// With this set, Node.js reads all those certificates at each start.
delete process.env.NODE_EXTRA_CA_CERTS;

const scratch = (name) => join(folder, name);
const wireproof = (...args) => [process.execPath, join(root, 'dist/cli/main.js'), ...args];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = () => JSON.parse(readFileSync(scratch('reports/report.json'), 'utf8'));

class Skipped extends Error {}

/** GNU time knows the peak memory. The output is thrown away. */
function measure(command) {
  const started = process.hrtime.bigint();
  const { status, error } = spawnSync('time', ['-f', '%M', '-o', scratch('time'), ...command], {
    cwd: folder,
    stdio: 'ignore',
  });
  const seconds = Number(process.hrtime.bigint() - started) / 1e9;
  if (error || status === 127) throw new Skipped(`it needs ${error ? 'GNU time' : command[0]}`);
  if (status !== 0) throw new Error(`exit status ${status} from: ${command.join(' ')}`);
  return { seconds, megabytes: Number(readFileSync(scratch('time'), 'utf8')) / 1000 };
}

function race(work, ours, peerName, peer) {
  const turns = Array.from({ length: runs }, () => [ours, ...(peer && !flags.alone ? [peer] : [])].map(measure));
  const [own, other] = turns[0].map((_, side) => ({
    seconds: median(turns.map((turn) => turn[side].seconds)),
    megabytes: Math.max(...turns.map((turn) => turn[side].megabytes)),
  }));
  const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  const against = other
    ? `; ${peerName} ${shown(other)}; ${(other.seconds / own.seconds).toFixed(1)} times as fast`
    : '';
  console.log(`${work}: ${shown(own)}${against}`);
}

const SIMULATE =
  `simulate udpstp --rate 1Gbit --start-rate 1Gbit --delay 10ms --loss 0.1% --duration ${10 * scale}s`.split(' ');

function mrt(name, source) {
  if (!existsSync(join(data, source))) throw new Skipped(`it needs ${join(data, source)}`);
  const path = scratch('input.mrt');
  repeatedMrt(join(data, source), path, 100e6 * scale);
  const peer = ['bgpdump', '-m', path];
  race(`check, ${name}`, wireproof('check', path), 'bgpdump', peer);
  race(`decode, ${name}`, wireproof('decode', '--format', 'bgpdump', path), 'bgpdump', peer);
}

async function socketRate(seconds) {
  const common = ['--key', 'bench', '--no-jumbo', '--max-rate', '10Gbit'];
  const [program, ...args] = wireproof('serve', 'udpstp', '127.0.0.1:0', '--allow-fixed-rate', ...common);
  const server = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [, address] = /Listening on (\S+)\. /.exec(await once(server.stdout, 'data'));
    const [, ...client] = wireproof(
      'connect',
      'udpstp',
      address,
      '--fixed-rate',
      '2Gbit',
      '--duration',
      `${seconds}s`,
      ...common,
    );
    spawnSync(program, client, { cwd: folder });
    const { subIntervals } = report().conversations[0].measurements;
    return subIntervals.reduce((sum, { datagrams }) => sum + datagrams, 0) / subIntervals.length;
  } finally {
    server.kill();
    await once(server, 'close');
  }
}

const BENCHMARKS = {
  simulate() {
    const libraries = ['applications', 'internet', 'point-to-point', 'network', 'core'].map((name) => `-lns3-${name}`);
    const build = ['-O2', '-std=c++17', join(root, 'bench/ns3-link.cc'), '-o', scratch('ns3'), ...libraries];
    if (!flags.alone && spawnSync('g++', build).status !== 0) throw new Skipped('it needs g++ and libns3-dev');
    race('simulate', wireproof(...SIMULATE), 'ns-3', [scratch('ns3'), String(1e6 * scale)]);
    console.log(`  ${report().conversations[0].measurements.loadPdus} Load PDUs judged`);
  },
  replay() {
    const path = scratch('input.pcap');
    measure(wireproof(...SIMULATE, '--capture', path));
    race('replay', wireproof('replay', path, '--key', 'lab-key-1'), 'tshark', ['tshark', '-nr', path]);
    rmSync(path);
  },
  updates: () => mrt('MRT updates', 'mrt/bgpdump-updates.20160811.1600.gz'),
  rib: () => mrt('MRT RIB', 'mrt/pyasn-rib.20140523.0600_firstMB.bz2'),
  rir() {
    const path = scratch('delegated-apnic-extended-latest');
    madeUpRir(path, 1e6 * scale);
    race('check, RIR', wireproof('check', path), 'sort', ['sort', '-t|', '-k3,4', path]);
  },
  async sockets() {
    const [ours, bare] = [[], []];
    for (let run = 0; run < runs; run++) {
      ours.push(await socketRate(5 * scale));
      bare.push(Number(execFileSync(process.execPath, [join(root, 'bench/bare-dgram.js'), String(5 * scale)])));
    }
    const [own, other] = [ours, bare].map(median);
    console.log(
      `sockets: ${own.toFixed(0)} packets/s; node:dgram ${other}; ${((100 * own) / other).toFixed(0)}% of its rate`,
    );
  },
  run: () => race('run', wireproof('run')),
  start: () => race('--version', wireproof('--version'), 'node', [process.execPath, '-e', '']),
};

const unknown = chosen.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Use: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node.js ${process.version}, the median of ${runs} runs`);
for (const name of chosen.length > 0 ? chosen : Object.keys(BENCHMARKS)) {
  try {
    await BENCHMARKS[name]();
  } catch (error) {
    if (!(error instanceof Skipped)) throw error;
    console.log(`${name}: skipped, ${error.message}`);
  }
}
