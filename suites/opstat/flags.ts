// The flags of `simulate opstat`, `serve opstat` and `connect opstat`.
import {
  choice,
  type Flag,
  flag,
  integer,
  linkFlags,
  listenAddress,
  peerFlags,
  remoteAddress,
  REPORT,
  TRAFFIC,
} from '../../engine/flags.js';
import type { PeerCommands } from '../../engine/traffic/peers.js';
import { parseDuration } from '../../src/core/units.js';

const words: Flag<string[]> = {
  usage: '[words...]',
  help: 'the arguments of LIST, which wildcards fill up, or those of SELECT',
};

export const COMMANDS = {
  simulate: {
    description: 'one login and GET between the reference client and server',
    example: '--rows 1000 --chop 7',
    parties: 'client and server',
    flags: {
      rows: flag('--rows <n>', 'the rows of data to fetch', integer(1, 100_000_000), 1000),
      chop: flag('--chop <octets>', 'cut the streams at random, into segments of at most this size', integer(1, 1440)),
      ...{ ...TRAFFIC, ...REPORT, ...linkFlags() },
    },
  },
  serve: {
    description: 'the reference server, until Ctrl-C',
    example: '127.0.0.1:18560',
    flags: {
      address: listenAddress('127.0.0.1:18560'),
      data: flag('--data <folder>', 'RFC 1404 files to serve (default: a sample)'),
      users: flag('--users <file>', 'a YAML file of users and what each may read (default: those of the sample)'),
      maxLine: flag('--max-line <octets>', 'the longest command (default: 4096)', integer(128, 1024 * 1024)),
      maxTags: flag('--max-tags <n>', 'tags in a session (default: 100)', integer(1, 100_000)),
      maxConnections: flag('--max-connections <n>', 'connections at once (default: 64)', integer(1, 10_000)),
      idleTimeout: flag(
        '--idle-timeout <time>',
        'close a connection that is idle this long (default: 5min)',
        parseDuration,
      ),
      ...{ ...peerFlags('opstat'), ...linkFlags() },
    },
  },
  connect: {
    description: 'list or fetch data from a real server, judged',
    example: '127.0.0.1:18560 list netx --user cat --password foobar',
    fetches: true,
    flags: {
      address: remoteAddress('the server, as host:port'),
      action: flag('[action]', 'list or get', choice(['list', 'get']), 'list'),
      words,
      user: flag('--user <name>', 'who logs in', String, 'anonymous'),
      password: flag('--password <text>', 'or WIREPROOF_PASSWORD; without one, the type of the login is "none"'),
      output: flag('--output <file>', 'where the list or the data go (default: standard output)'),
      timeout: flag('--timeout <time>', 'how long the server may be silent (default: 30s)', parseDuration),
      local: flag('--local <address>', 'the address to connect from'),
      ...{ ...peerFlags('opstat'), ...REPORT, ...linkFlags() },
    },
  },
} satisfies PeerCommands;
