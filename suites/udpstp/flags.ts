// The flags of `simulate udpstp`, `serve udpstp` and `connect udpstp`.
import {
  choice,
  flag,
  grouped,
  integer,
  KEYS,
  linkFlags,
  listenAddress,
  OUTAGE,
  peerFlags,
  remoteAddress,
  REPORT,
  toggle,
  TRAFFIC,
  wholeSeconds,
} from '../../engine/flags.js';
import type { PeerCommands } from '../../engine/traffic/peers.js';
import { CannotJudge } from '../../src/core/errors.js';
import { type BitRate, MBIT, parseOffset, parseRate } from '../../src/core/units.js';

const seconds = wholeSeconds(3600);

function rate(text: string): BitRate {
  const value = parseRate(text);
  if (value < MBIT / 2 || value > 10_000 * MBIT) throw new CannotJudge('The rate table goes from 0.5Mbit to 10Gbit.');
  return value;
}

const SETTINGS = {
  checksum: toggle('--checksum', 'fill the optional checkSum'),
  jumbo: toggle('--no-jumbo', 'clear the jumbo bit'),
  traditionalMtu: toggle('--traditional-mtu', 'set the traditional MTU bit'),
};

export const TEST = grouped('The test:', {
  direction: flag('--direction <up|down>', 'up: the client sends the load', choice(['up', 'down']), 'down'),
  duration: flag('--duration <time>', 'testIntTime, such as 5s (default: 10s)', seconds),
  startRate: flag('--start-rate <rate>', 'start the search at this rate', rate),
  fixedRate: { ...flag('--fixed-rate <rate>', 'send at this rate, without a search', rate), conflicts: 'startRate' },
  algorithm: flag('--algorithm <B|C>', 'the rate adjustment algorithm', choice(['B', 'C']), 'B'),
  connections: flag('--connections <n>', 'run the test over this many connections', integer(1, 255)),
  authMode: flag('--auth-mode <1|2>', '2 authenticates the Status PDUs too', integer(1, 2), 1),
  keyId: flag('--key-id <n>', 'the key to use', integer(0, 255)),
  maxBandwidth: flag('--max-bandwidth <rate>', 'the bandwidth to ask the server for', rate),
  ...SETTINGS,
});

const maxRate = flag('--max-rate <rate>', 'never send faster than this on a connection (default: 100Mbit)', rate);

export const COMMANDS = {
  simulate: {
    description: 'one capacity test between the reference peers',
    example: '--rate 20Mbit --delay 10ms --loss 0.1% --direction up',
    parties: 'client and server',
    flags: {
      ...{ ...TRAFFIC, ...KEYS, ...REPORT },
      ...linkFlags('100Mbit', {
        outage: OUTAGE,
        ipv6: toggle('--ipv6', 'carry IPv6'),
      }),
      ...grouped('The test:', {
        ...TEST,
        clockOffset: flag('--clock-offset <time>', "how far the client's clock is ahead", parseOffset),
        clockDrift: flag('--clock-drift <ppm>', "how fast the client's clock gains", integer(-10_000, 10_000)),
      }),
    },
  },
  serve: {
    description: 'the reference server, until Ctrl-C',
    example: '127.0.0.1:24601 --key my-key --rate 20Mbit',
    flags: {
      address: listenAddress('127.0.0.1:24601'),
      ...{ ...KEYS, ...peerFlags('udpstp', 'the port to listen on'), maxRate, ...SETTINGS },
      maxConnections: flag('--max-connections <n>', 'refuse connections past this many', integer(1, 4096), 32),
      maxDuration: flag('--max-duration <time>', 'shorten longer tests to this (default: 60s)', seconds),
      bandwidthLimit: flag(
        '--bandwidth-limit <rate>',
        'admit tests by their maxBandwidth, up to this in each direction',
        rate,
      ),
      allowFixedRate: toggle('--allow-fixed-rate', 'treat the clients as operators'),
      troubleshooting: toggle('--troubleshooting', 'tell a client why its authentication failed'),
      ...linkFlags(),
    },
  },
  connect: {
    description: 'one capacity test against a real server, judged',
    example: '127.0.0.1:24601 --key my-key --direction up',
    flags: {
      address: remoteAddress('the server, as host or host:port'),
      ...{ ...KEYS, ...peerFlags('udpstp', 'the port of the server'), maxRate, ...REPORT },
      local: flag('--local <address>', 'the address to send from'),
      ...{ ...TEST, ...linkFlags() },
    },
  },
} satisfies PeerCommands;
