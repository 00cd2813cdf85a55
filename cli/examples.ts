// The examples at the end of each --help.
import type { Command } from 'commander';

const EXAMPLES: Record<string, string[]> = {
  '': ['run udpstp', 'replay dump.pcapng --key my-key', 'check updates.20260101.0000.gz', 'init udpstp server'],
  run: ['run', 'run opstat --seeds 20', 'run --defect halves-loss', 'run my.feature --steps my-steps.mjs'],
  certify: ['certify udpstp-server.yaml', 'certify udpstp-server.yaml --shard 1/4 --out shard-1'],
  replay: ['replay dump.pcapng --key my-key', 'replay dump.pcap --against udpstp-server.yaml'],
  check: ['check rib.bz2 delegated-*-extended-latest', 'check --as mil47001 header.hex'],
  decode: ['decode dump.pcap --full', 'decode updates.gz --format bgpdump'],
  encode: ['encode message.yaml --format hex'],
  simulate: ['simulate udpstp --rate 20Mbit --delay 10ms'],
  'simulate udpstp': ['simulate udpstp --rate 20Mbit --delay 10ms --loss 0.1% --direction up'],
  'simulate mil47001': ['simulate mil47001 --size 100000 --loss 20% --machine-ack'],
  'simulate opstat': ['simulate opstat --rows 1000 --chop 7'],
  serve: ['serve opstat'],
  'serve udpstp': ['serve udpstp 127.0.0.1:24601 --key my-key --rate 20Mbit'],
  'serve mil47001': ['serve mil47001 127.0.0.2'],
  'serve opstat': ['serve opstat 127.0.0.1:18560'],
  connect: ['connect udpstp 127.0.0.1:24601 --key my-key'],
  'connect udpstp': ['connect udpstp 127.0.0.1:24601 --key my-key --direction up'],
  'connect mil47001': ['connect mil47001 127.0.0.2 --size 5000 --machine-ack'],
  'connect opstat': ['connect opstat 127.0.0.1:18560 list netx --user cat --password foobar'],
  merge: ['merge shard-1 shard-2 --out reports'],
  compare: ['compare baseline.json reports/report.json'],
  steps: ['steps udpstp'],
  requirements: ['requirements mrt'],
  init: ['init opstat server'],
};

export function addExamples(command: Command, words: readonly string[] = []): void {
  const examples = EXAMPLES[words.join(' ')];
  if (examples)
    command.addHelpText('after', `\nExamples:\n${examples.map((each) => `  wireproof ${each}`).join('\n')}`);
  for (const each of command.commands) addExamples(each, [...words, each.name()]);
}
