// The flags of `simulate mil47001`, `serve mil47001` and `connect mil47001`.
import {
  choice,
  flag,
  grouped,
  integer,
  linkFlags,
  listenAddress,
  peerFlags,
  remoteAddress,
  REPORT,
  timeWithin,
  toggle,
  TRAFFIC,
} from '../../engine/flags.js';
import type { PeerCommands } from '../../engine/traffic/peers.js';
import { parseRate } from '../../src/core/units.js';
import { MOST } from '../../src/suites/mil47001/basic/limits.js';
import { LARGEST_BLOCK, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import { REVISION_NAMES } from '../../src/suites/mil47001/revisions.js';

const urn = integer(0, 2 ** 24 - 1);
const recipient = (text: string): number | 'all' => (text.toLowerCase() === 'all' ? 'all' : urn(text));
const revision = choice(REVISION_NAMES);
const timer = timeWithin(0.01, 600);

const DIALECT = {
  revision: flag('--revision <B|C|D1>', 'the revision that the station follows', revision, 'B'),
  tcp: toggle('--tcp', 'send and take messages over TCP'),
};

const MESSAGE = {
  ...grouped('The message:', {
    size: flag('--size <octets>', 'send this much random data', integer(1, LARGEST_BLOCK), 10_000),
    file: { ...flag('--file <file>', 'send this file'), conflicts: 'size' },
    compress: flag('--compress <lzw|lz77>', 'compress it', choice(['lzw', 'lz77'])),
    priority: toggle('--priority', 'give it the precedence priority, and not routine'),
    machineAck: toggle('--machine-ack', 'ask for a machine acknowledgment'),
    operatorAck: toggle('--operator-ack', 'ask for an operator acknowledgment'),
    operatorReply: toggle('--operator-reply', 'ask for an operator reply'),
    perishAfter: flag('--perish-after <time>', 'give it a Perishability DTG', timeWithin(1, 86_400)),
    retransmissions: flag(
      '--retransmissions <n>',
      'without a machine acknowledgment, send it again so often',
      integer(0, 3),
      3,
    ),
    retransmitTimeout: flag('--retransmit-timeout <time>', 'and after this long (default: 30s)', timeWithin(5, 600)),
  }),
  ...grouped('Segmentation:', {
    segmentSize: flag('--segment-size <octets>', 'the maximum segment size (default: 496)', integer(16, 65_000)),
    segmentAck: toggle('--no-segment-ack', 'send type 2, which asks for no acknowledgment'),
    ackTimeout: flag(
      '--ack-timeout <time>',
      'wait this long for an acknowledgment (default: 10s, or by --rate)',
      timer,
    ),
    ackRequests: flag('--ack-requests <n>', 'give up after this many requests (default: 10)', integer(1, 100)),
  }),
  ...grouped('Segmentation of revision D1:', {
    creditLimit: flag(
      '--credit-limit <n>',
      'SCL, the segments in a window (default: 5)',
      integer(1, MOST.creditLimit.basic),
    ),
    segmentRetries: flag(
      '--segment-retries <n>',
      'SRCL, the resendings of a segment (default: 2, or 5 with --rate)',
      integer(0, MOST.segmentRetries),
    ),
    initialRoundTrip: flag(
      '--initial-round-trip <time>',
      'IRTD, from which the first waits follow (default: 30s)',
      timer,
    ),
  }),
};

const STATION = {
  ...peerFlags('mil47001', 'the port of the application layer, at both stations'),
  segmentationPort: flag(
    '--segmentation-port <n>',
    'the port of the segmentation layer, at both stations',
    integer(1, 65_535),
    SEGMENTATION_PORT,
  ),
  urn: flag('--urn <n>', 'the Unit Reference Number of this station', urn, 2),
  ...DIALECT,
};

export const COMMANDS = {
  simulate: {
    description: 'one message between two reference stations',
    example: '--size 100000 --loss 20% --machine-ack',
    parties: 'stations',
    flags: { ...TRAFFIC, ...REPORT, ...linkFlags('9600bit'), ...DIALECT, ...MESSAGE },
  },
  serve: {
    description: 'the reference station as a receiver, until Ctrl-C',
    example: '127.0.0.2',
    flags: {
      ...{ address: listenAddress('127.0.0.1:1581'), ...STATION },
      unitName: {
        ...flag('--unit-name <text>', 'the Unit Name of this station, in place of a number'),
        conflicts: 'urn',
      },
      accumulationTimeout: flag(
        '--accumulation-timeout <time>',
        'send a Partial Acknowledgment after this silence (default: 5s)',
        timer,
      ),
      segmentTimeout: flag(
        '--segment-timeout <time>',
        'in D1, MAX_ISRIT_VALUE: abort a transfer after this silence (default: 210s)',
        timeWithin(0.01, 2400),
      ),
      initialInterval: flag('--initial-interval <time>', 'in D1, IISRIT: or after 11 times this (default: 30s)', timer),
      ...linkFlags(),
    },
  },
  connect: {
    description: 'one message to a real station, judged',
    example: '127.0.0.2 --size 5000 --machine-ack',
    flags: {
      address: remoteAddress('the station, as host or host:port'),
      ...{ ...STATION, urn: { ...STATION.urn, initial: 1 }, ...REPORT },
      local: flag('--local <address>', 'the address to send from (default on loopback: 127.0.0.3)'),
      to: flag('--to <urn|all>', 'the Unit Reference Number of the recipient, or all for a broadcast', recipient, 2),
      pace: flag('--pace <rate>', 'send segments no faster than this (default: 2Mbit, or --rate)', parseRate),
      ...{ ...linkFlags(), ...MESSAGE },
    },
  },
} satisfies PeerCommands;
