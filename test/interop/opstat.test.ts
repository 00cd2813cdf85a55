import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { listening, scratchFile, start, startWireproof, wireproof } from '../command.js';
import { vectorsIn } from '../vectors.js';
import { haveProgram, haveRoot, tool } from './environment.js';

// The client is a new process for each scenario. test/library.test.ts has it meet all of them, in virtual time.
it.each([
  ['server', []],
  ['client', ['--shard', '1/3']],
])('our own %s passes its certification', async (role, flags) => {
  const { status, report } = await wireproof(['certify', `examples/wireproof-opstat-${role}.yaml`, ...flags]);
  expect(report.scenarios.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
  expect(status).toBe(0);
});

it.runIf(haveProgram('tshark'))('a simulated stream is valid TCP to Wireshark', async () => {
  const capture = scratchFile('opstat.pcapng');
  await wireproof(['simulate', 'opstat', '--loss', '5%', '--delay', '10ms', '--rows', '5000', '--capture', capture]);
  const frames = (filter) =>
    tool('tshark', '-nr', capture, '-o', 'tcp.check_checksum:TRUE', '-Y', filter).split('\n').length - 1;
  expect([
    frames('tcp.analysis.flags || _ws.malformed || tcp.checksum.status != 1'),
    frames('tcp.flags.fin == 1'),
  ]).toEqual([0, 2]);
  expect(tool('tshark', '-nr', capture, '-qz', 'follow,tcp,ascii,0').match(/,V1,60,/g).length).toBeGreaterThan(4900);
});

describe.runIf(haveProgram('nc') && haveProgram('tcpdump') && haveRoot())('through netcat', () => {
  it('the conversations of Appendix A replay from tcpdump as a pass, with the password hidden', async () => {
    await using server = await listening(startWireproof(['serve', 'opstat', '127.0.0.1:0']));
    const port = server.address.split(':')[1];
    const capture = scratchFile('netcat.pcap');
    const tcpdump = start('tcpdump', [
      '-i',
      'lo',
      '-U',
      '--immediate-mode',
      '-Z',
      'root',
      '-w',
      capture,
      `tcp port ${port}`,
    ]);
    await new Promise((resolve) => tcpdump.child.stderr.on('data', (text) => /listening on/.test(text) && resolve()));
    for (const { exchange } of vectorsIn('opstat/exchanges').filter(({ name }) => name.startsWith('Appendix A'))) {
      const typed = exchange
        .replace('skey', 'password')
        .replaceAll('blah', 't1')
        .match(/(?<=^>).*/gm);
      const script = 'for line; do echo "$line"; sleep 0.2; done | nc -N 127.0.0.1 "$0"';
      expect((await start('sh', ['-c', script, port, ...typed]).ended).stdout).toMatch(/^910[^]*^9[45]2[^]*^990/m);
    }
    await sleep(500);
    tcpdump.child.kill();
    await tcpdump.ended;
    const [replayed, decoded] = [
      await wireproof(['replay', capture, '--strict']),
      await wireproof(['decode', capture]),
    ];
    expect(replayed).toMatchObject({
      status: 0,
      report: { verdict: 'pass', conversations: [{ notes: [] }, { notes: [] }] },
    });
    expect(decoded.stdout).toContain('AUTH [hidden]');
    expect(JSON.stringify([replayed, decoded])).not.toContain('COW');
  });
});
