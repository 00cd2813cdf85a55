// The examples at the end of each --help.
import type { Command } from 'commander';

const EXAMPLES: Record<string, string[]> = {
  wireproof: ['run udpstp', 'replay dump.pcapng --key my-key', 'check updates.20260101.0000.gz', 'init udpstp server'],
  run: ['run', 'run opstat --seeds 20', 'run --defect halves-loss', 'run my.feature --steps my-steps.mjs'],
  certify: [
    'certify udpstp-server.yaml',
    'certify udpstp-server.yaml --shard 1/4 --out shard-1',
    'certify udpstp-server.yaml --failed reports --out again',
  ],
  replay: ['replay dump.pcapng --key my-key', 'replay dump.pcap --against udpstp-server.yaml'],
  check: ['check rib.bz2 delegated-*-extended-latest', 'check --as mil47001 header.hex'],
  decode: ['decode dump.pcap --full', 'decode updates.gz --format bgpdump'],
  encode: ['encode message.yaml --format hex'],
  simulate: ['simulate udpstp --rate 20Mbit --delay 10ms'],
  serve: ['serve opstat'],
  connect: ['connect udpstp 127.0.0.1:24601 --key my-key'],
  merge: ['merge shard-1 shard-2 --out reports'],
  compare: ['compare baseline.json reports/report.json'],
  steps: ['steps udpstp'],
  requirements: ['requirements mrt'],
  init: ['init opstat server'],
  dissector: ['dissector udpstp udpstp.lua', 'dissector mil47001 > mil47001.lua'],
};

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((each) => `  wireproof ${each}`).join('\n')}`;
}

export function addExamples(program: Command): void {
  for (const command of [program, ...program.commands])
    command.addHelpText('after', examplesText(EXAMPLES[command.name()] ?? []));
}
