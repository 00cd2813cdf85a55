// Two BIRD daemons peer inside a network namespace of their own, which has nothing but loopback.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratchFile, start, wireproof, withVerdict } from '../command.js';
import { decoded } from '../file-commands.js';
import { haveProgram, haveRoot, tool } from './environment.js';

const ROUTES = ['198.51.100.0/24', '2001:db8:1::/48', '203.0.113.128/25'];

/** For each channel of another family: its table, a route as BIRD is told it, and its fields. */
const OTHERS = {
  'ipv4 mpls': ['ipv4', '192.0.2.128/25 blackhole', { family: 'ipv4-labelled', prefix: '192.0.2.128/25', labels: [3] }],
  'vpn4 mpls': [
    'vpn4',
    '64496:7 198.51.100.0/24 blackhole',
    { family: 'ipv4-vpn', rd: '64496:7', prefix: '198.51.100.0/24', nextHop: '192.0.2.2' },
  ],
  'vpn6 mpls': [
    'vpn6',
    '192.0.2.9:7 2001:db8:2::/48 blackhole',
    { family: 'ipv6-vpn', rd: '192.0.2.9:7', prefix: '2001:db8:2::/48', nextHop: '2001:db8::2' },
  ],
  flow4: [
    'flow4',
    'flow4 { dst 203.0.113.0/24; proto 6; dport >= 1024 && <= 2048 || = 80; tcp flags 0x02/0x02; }',
    {
      family: 'ipv4-flowspec',
      destination: '203.0.113.0/24',
      protocol: '=6',
      destinationPort: '>=1024 and <=2048 or =80',
      tcpFlags: 'all(0x02)',
    },
  ],
  flow6: [
    'flow6',
    'flow6 { dst 2001:db8::/32; src ::1234:5678:9a00:0/104 offset 64; label 77; }',
    { family: 'ipv6-flowspec', destination: '2001:db8::/32', source: '::1234:5678:9a00:0/64-104', flowLabel: '=77' },
  ],
};

function forOthers(write) {
  return Object.entries(OTHERS)
    .map(([channel, [type, route]]) => write({ channel, type, route, table: `other_${type}` }))
    .join('\n');
}

function configuration(self, other, rest) {
  return `router id 127.0.0.${self};
protocol device {}
${forOthers(({ type, table }) => `${type} table ${table};`)}
protocol bgp peer {
  local 127.0.0.${self} port ${1790 + self} as ${65_540 + self};
  neighbor 127.0.0.${other} port ${1790 + other} as ${65_540 + other};
  multihop; strict bind; connect delay time 1; ${self === 1 ? 'passive; mrtdump all;' : ''}
  ipv4 { import all; export all; next hop address 192.0.2.${self}; };
  ipv6 { import all; export all; next hop address 2001:db8::${self}; };
  ${forOthers(({ channel, type, table }) => `${channel} { table ${table}; import all; export all; ${type.startsWith('flow') ? '' : `next hop address ${type === 'vpn6' ? '2001:db8::' : '192.0.2.'}${self}; igp table master${type.at(-1)};`} };`)}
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
    statics.push(
      forOthers(({ type, route, table }) => `protocol static { ${type} { table ${table}; }; route ${route}; }`),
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
      await vi.waitFor(() => expect(ask('show route table all').match(/^Table other_/gm)).toHaveLength(5), 60_000);
      ask(`mrt dump table "master*" to "${table}"`);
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
    const routes = (await decoded([log])).lines.flatMap((record) => record.routes ?? []);
    for (const [, , fields] of Object.values(OTHERS)) expect(routes).toContainEqual(expect.objectContaining(fields));
  },
);
