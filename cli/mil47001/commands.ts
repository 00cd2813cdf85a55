// The flags of `simulate mil47001`, `serve mil47001` and `connect mil47001`.
import { type Command, Option } from 'commander';
import { CannotJudge } from '../../src/core/errors.js';
import { type Micros, parseDuration, parseRate, SECOND } from '../../src/core/units.js';
import { LARGEST_BLOCK, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import { addLinkFlags, addPeerFlags, addReportFlags, addTrafficFlags, choice, integer, parsed } from '../flags.js';
import type { ConnectFlags } from './connect.js';
import type { ServeFlags } from './serve.js';
import type { SimulateFlags } from './simulate.js';

const urn = integer(0, 2 ** 24 - 1);

function timeWithin(least: Micros, most: Micros): (text: string, previous: Micros) => Micros {
  return parsed((text) => {
    const time = parseDuration(text);
    if (time < least || time > most) throw new CannotJudge(`Give a time from ${least / SECOND}s to ${most / SECOND}s.`);
    return time;
  });
}

const timer = timeWithin(SECOND / 100, 600 * SECOND);

function addMessageFlags(command: Command): Command {
  return command
    .optionsGroup('The message:')
    .option('--size <octets>', 'send this much random data', integer(1, LARGEST_BLOCK), 10_000)
    .addOption(new Option('--file <file>', 'send this file').conflicts('size'))
    .option('--compress <lzw|lz77>', 'compress it', choice(['lzw', 'lz77']))
    .option('--machine-ack', 'ask for a machine acknowledgment')
    .option('--operator-ack', 'ask for an operator acknowledgment')
    .option('--operator-reply', 'ask for an operator reply')
    .option('--perish-after <time>', 'give it a Perishability DTG', timeWithin(SECOND, 86_400 * SECOND))
    .option('--retransmissions <n>', 'without a machine acknowledgment, send it again so often', integer(0, 3), 3)
    .option('--retransmit-timeout <time>', 'and after this long (default: 30s)', timeWithin(5 * SECOND, 600 * SECOND))
    .optionsGroup('Segmentation:')
    .option('--segment-size <octets>', 'the maximum segment size (default: 496)', integer(16, 65_000))
    .option('--no-segment-ack', 'send type 2, which asks for no acknowledgment')
    .option('--ack-timeout <time>', 'wait this long for an acknowledgment (default: 10s, or by --rate)', timer)
    .option('--ack-requests <n>', 'give up after this many requests (default: 10)', integer(1, 100));
}

function addLiveFlags(command: Command, ownUrn: number): Command {
  return addPeerFlags(command, 'mil47001', 'the port of the application layer, at both stations')
    .option(
      '--segmentation-port <n>',
      'the port of the segmentation layer, at both stations',
      integer(1, 65_535),
      SEGMENTATION_PORT,
    )
    .option('--urn <n>', 'the Unit Reference Number of this station', urn, ownUrn);
}

export function defineCommands(parents: Record<'simulate' | 'serve' | 'connect', Command>): void {
  const simulate = parents.simulate
    .command('mil47001')
    .description('one message between two reference stations')
    .action(async (flags: SimulateFlags) => (await import('./simulate.js')).simulate(flags));
  addMessageFlags(addLinkFlags(addReportFlags(addTrafficFlags(simulate)), '9600bit'));

  const serve = parents.serve
    .command('mil47001')
    .description('the reference station as a receiver, until Ctrl-C')
    .argument('[address]', 'where to listen', '127.0.0.1:1581')
    .action(async (address: string, flags: ServeFlags) => (await import('./serve.js')).serve(address, flags));
  addLiveFlags(serve, 2)
    .addOption(new Option('--unit-name <text>', 'the Unit Name of this station, in place of a number').conflicts('urn'))
    .option('--accumulation-timeout <time>', 'send a Partial Acknowledgment after this silence (default: 5s)', timer);
  addLinkFlags(serve, 'no limit');

  const connect = parents.connect
    .command('mil47001')
    .description('one message to a real station, judged')
    .argument('<address>', 'the station, as host or host:port')
    .action(async (address: string, flags: ConnectFlags) => (await import('./connect.js')).connect(address, flags));
  addReportFlags(addLiveFlags(connect, 1))
    .option('--local <address>', 'the address to send from (default on loopback: 127.0.0.3)')
    .option(
      '--to <urn|all>',
      'the Unit Reference Number of the recipient, or all for a broadcast',
      parsed<number | 'all'>((text) => (text.toLowerCase() === 'all' ? 'all' : urn(text, 0))),
      2,
    )
    .option('--pace <rate>', 'send segments no faster than this (default: 2Mbit, or --rate)', parsed(parseRate));
  addMessageFlags(addLinkFlags(connect, 'no limit'));
}
