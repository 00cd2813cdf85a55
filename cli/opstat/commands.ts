// The flags of `simulate opstat`, `serve opstat` and `connect opstat`.
import { Argument, type Command } from 'commander';
import { parseDuration } from '../../src/core/units.js';
import { addLinkFlags, addPeerFlags, addReportFlags, addTrafficFlags, choice, integer, parsed } from '../flags.js';
import type { ConnectFlags } from './connect.js';
import type { ServeFlags } from './serve.js';
import type { SimulateFlags } from './simulate.js';

export function defineCommands(parents: Record<'simulate' | 'serve' | 'connect', Command>): void {
  const simulate = parents.simulate
    .command('opstat')
    .description('one login and GET between the reference client and server')
    .option('--rows <n>', 'the rows of data to fetch', integer(1, 100_000_000), 1000)
    .option('--chop <octets>', 'cut the streams at random, into segments of at most this size', integer(1, 1440))
    .action(async (flags: SimulateFlags) => (await import('./simulate.js')).simulate(flags));
  addLinkFlags(addReportFlags(addTrafficFlags(simulate)), 'no limit');

  const serve = parents.serve
    .command('opstat')
    .description('the reference server, until Ctrl-C')
    .argument('[address]', 'where to listen', '127.0.0.1:18560')
    .option('--data <folder>', 'RFC 1404 files to serve (default: a sample)')
    .option('--users <file>', 'a YAML file of users and what each may read (default: those of the sample)')
    .option('--max-line <octets>', 'the longest command (default: 4096)', integer(128, 1024 * 1024))
    .option('--max-tags <n>', 'tags in a session (default: 100)', integer(1, 100_000))
    .option('--max-connections <n>', 'connections at once (default: 64)', integer(1, 10_000))
    .option('--idle-timeout <time>', 'close a connection that is idle this long (default: 5min)', parsed(parseDuration))
    .action(async (address: string, flags: ServeFlags) => (await import('./serve.js')).serve(address, flags));
  addLinkFlags(addPeerFlags(serve, 'opstat'), 'no limit');

  const connect = parents.connect
    .command('opstat')
    .description('list or fetch data from a real server, judged')
    .argument('<address>', 'the server, as host:port')
    .addArgument(new Argument('[action]', 'list or get').argParser(choice(['list', 'get'])).default('list'))
    .argument('[words...]', 'the arguments of LIST, which wildcards fill up, or those of SELECT')
    .option('--user <name>', 'who logs in', 'anonymous')
    .option('--password <text>', 'or WIREPROOF_PASSWORD; without one, the type of the login is "none"')
    .option('--output <file>', 'where the list or the data go (default: standard output)')
    .option('--timeout <time>', 'how long the server may be silent (default: 30s)', parsed(parseDuration))
    .option('--local <address>', 'the address to connect from')
    .action(async (address: string, action: 'list' | 'get', words: string[], flags: ConnectFlags) =>
      (await import('./connect.js')).connect(address, action, words, flags),
    );
  addLinkFlags(addReportFlags(addPeerFlags(connect, 'opstat')), 'no limit');
}
