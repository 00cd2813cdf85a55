// Two BIRD daemons peer inside a network namespace of their own, which has nothing but loopback.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratchFile, start, wireproof, withVerdict } from '../command.js';
import { haveProgram, haveRoot, tool } from './environment.js';

const ROUTES = ['198.51.100.0/24', '2001:db8:1::/48', '203.0.113.128/25'];

function configuration(self, other, rest) {
  return `router id 127.0.0.${self};
protocol device {}
protocol bgp peer {
  local 127.0.0.${self} port ${1790 + self} as ${65_540 + self};
  neighbor 127.0.0.${other} port ${1790 + other} as ${65_540 + other};
  multihop; strict bind; connect delay time 1; ${self === 1 ? 'passive; mrtdump all;' : ''}
  ipv4 { import all; export all; next hop address 192.0.2.${self}; };
  ipv6 { import all; export all; next hop address 2001:db8::${self}; };
}
${rest}`;
}

it.runIf(haveProgram('bird') && haveProgram('ip') && haveRoot())(
  'judges the table dump and the message log of BIRD',
  async () => {
    const folder = scratchFile('bird');
    const namespace = `wireproof-${process.pid}`;
    const [log, table] = ['messages.mrt', 'table.mrt'].map((name) => join(folder, name));
    const statics = ['ipv4', 'ipv6'].map(
      (family) =>
        `protocol static { ${family}; ${ROUTES.filter((route) => route.includes(':') === (family === 'ipv6'))
          .map((route) => `route ${route} blackhole;`)
          .join(' ')} }`,
    );
    mkdirSync(folder);
    writeFileSync(join(folder, '1.conf'), configuration(1, 2, `mrtdump "${log}";`));
    writeFileSync(join(folder, '2.conf'), configuration(2, 1, statics.join('\n')));
    tool('ip', 'netns', 'add', namespace);
    let daemons = [];
    try {
      tool('ip', '-n', namespace, 'link', 'set', 'lo', 'up');
      daemons = [1, 2].map((n) =>
        start('ip', ['netns', 'exec', namespace, 'bird', '-f', '-c', `${n}.conf`, '-s', `${n}.ctl`], { cwd: folder }),
      );
      const ask = (command) => tool('birdc', '-s', join(folder, '1.ctl'), command);
      await vi.waitFor(() => expect(ROUTES.filter((route) => ask('show route').includes(route))).toEqual(ROUTES), {
        timeout: 60_000,
        interval: 250,
      });
      ask(`mrt dump table "*" to "${table}"`);
      await vi.waitFor(() => expect(existsSync(table)).toBe(true));
    } finally {
      for (const { child } of daemons) child.kill();
      await Promise.all(daemons.map(({ ended }) => ended));
      tool('ip', 'netns', 'delete', namespace);
    }
    for (const [path, exercised] of [
      [log, ['message.as4', 'state.values']],
      [table, ['rib.as-width', 'rib.peer-index']],
    ]) {
      const { status, report } = await wireproof(['check', path]);
      expect([status, withVerdict(report, 'pass')]).toEqual([0, expect.arrayContaining(exercised)]);
      const { stdout } = await wireproof(['decode', path, '--format', 'bgpdump']);
      expect(
        [...stdout.matchAll(/\|[AB]\|127.0.0.2\|65542\|([^|]+)\|65542\|/g)].map(([, prefix]) => prefix).sort(),
      ).toEqual(ROUTES);
    }
  },
);
