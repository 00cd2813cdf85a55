// The flags of `simulate udpstp`, `serve udpstp` and `connect udpstp`.
import { type Command, Option } from 'commander';
import { CannotJudge } from '../../src/core/errors.js';
import { type BitRate, MBIT, parseDuration, parseOffset, parseRate, SECOND } from '../../src/core/units.js';
import {
  addKeyFlags,
  addLinkFlags,
  addPeerFlags,
  addReportFlags,
  addTrafficFlags,
  choice,
  integer,
  parsed,
} from '../flags.js';
import type { ConnectFlags } from './connect.js';
import type { ServeFlags } from './serve.js';
import type { Outage, SimulateFlags } from './simulate.js';

const LONGEST_TEST = 3600;

const seconds = parsed<number>((text) => {
  const value = parseDuration(text) / SECOND;
  if (!Number.isInteger(value) || value < 1 || value > LONGEST_TEST)
    throw new CannotJudge(`Give whole seconds from 1s to ${LONGEST_TEST}s.`);
  return value;
});

const sendingRate = parsed<BitRate>((text) => {
  const rate = parseRate(text);
  if (rate < MBIT / 2 || rate > 10_000 * MBIT) throw new CannotJudge('The rate table goes from 0.5Mbit to 10Gbit.');
  return rate;
});

const outages = parsed<Outage[] | undefined>((text, previous = []) => {
  const [start, length, ...rest] = text.split('+');
  if (!start || !length || rest.length > 0) throw new CannotJudge('Write its start and its length, such as 2s+500ms.');
  return [...previous, { start: parseDuration(start), length: parseDuration(length) }];
});

function addTestFlags(command: Command): Command {
  return command
    .optionsGroup('The test:')
    .option('--direction <up|down>', 'up: the client sends the load', choice(['up', 'down']), 'down')
    .option('--duration <time>', 'testIntTime, such as 5s (default: 10s)', seconds)
    .option('--start-rate <rate>', 'start the search at this rate', sendingRate)
    .addOption(
      new Option('--fixed-rate <rate>', 'send at this rate, without a search')
        .argParser(sendingRate)
        .conflicts('startRate'),
    )
    .option('--algorithm <B|C>', 'the rate adjustment algorithm', choice(['B', 'C']), 'B')
    .option('--connections <n>', 'run the test over this many connections', integer(1, 255))
    .option('--auth-mode <1|2>', '2 authenticates the Status PDUs too', integer(1, 2), 1)
    .option('--key-id <n>', 'the key to use', integer(0, 255))
    .option('--max-bandwidth <rate>', 'the bandwidth to ask the server for', sendingRate);
}

function addSettingFlags(command: Command): Command {
  return command
    .option('--checksum', 'fill the optional checkSum')
    .option('--no-jumbo', 'clear the jumbo bit')
    .option('--traditional-mtu', 'set the traditional MTU bit');
}

function addLiveFlags(command: Command, portDescription: string): Command {
  return addPeerFlags(addKeyFlags(command), 'udpstp', portDescription).option(
    '--max-rate <rate>',
    'never send faster than this on a connection (default: 100Mbit)',
    sendingRate,
  );
}

export function defineCommands(parents: Record<'simulate' | 'serve' | 'connect', Command>): void {
  const simulate = parents.simulate
    .command('udpstp')
    .description('one capacity test between the reference peers')
    .action(async (flags: SimulateFlags) => (await import('./simulate.js')).simulate(flags));
  addLinkFlags(addReportFlags(addKeyFlags(addTrafficFlags(simulate))), '100Mbit')
    .option('--outage <start+length>', 'carry nothing for a while, such as 2s+500ms', outages)
    .option('--ipv6', 'carry IPv6');
  addSettingFlags(addTestFlags(simulate))
    .option('--clock-offset <time>', "how far the client's clock is ahead", parsed(parseOffset))
    .option('--clock-drift <ppm>', "how fast the client's clock gains", integer(-10_000, 10_000));

  const serve = parents.serve
    .command('udpstp')
    .description('the reference server, until Ctrl-C')
    .argument('[address]', 'where to listen', '127.0.0.1:24601')
    .action(async (address: string, flags: ServeFlags) => (await import('./serve.js')).serve(address, flags));
  addSettingFlags(addLiveFlags(serve, 'the port to listen on'))
    .option('--max-connections <n>', 'refuse connections past this many', integer(1, 4096), 32)
    .option('--max-duration <time>', 'shorten longer tests to this (default: 60s)', seconds)
    .option('--bandwidth-limit <rate>', 'admit tests by their maxBandwidth, up to this in each direction', sendingRate)
    .option('--allow-fixed-rate', 'treat the clients as operators')
    .option('--troubleshooting', 'tell a client why its authentication failed');
  addLinkFlags(serve, 'no limit');

  const connect = parents.connect
    .command('udpstp')
    .description('one capacity test against a real server, judged')
    .argument('<address>', 'the server, as host or host:port')
    .action(async (address: string, flags: ConnectFlags) => (await import('./connect.js')).connect(address, flags));
  addReportFlags(addLiveFlags(connect, 'the port of the server')).option(
    '--local <address>',
    'the address to send from',
  );
  addLinkFlags(addSettingFlags(addTestFlags(connect)), 'no limit');
}
