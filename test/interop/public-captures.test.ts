import { createReadStream, readFileSync } from 'node:fs';
import { once } from 'node:events';
import { join } from 'node:path';
import pcapParser from 'pcap-parser';
import { describe, expect, it } from 'vitest';
import { readCaptureFile } from '../../src/capture/capture-file.js';
import { Input } from '../../src/input/octet-source.js';
import { readCaptures } from '../../src/capture/read-captures.js';
import { wireproof } from '../command.js';
import { DATA, haveData, haveProgram, tool } from './environment.js';

const rows = haveData() ? readFileSync(join(DATA, 'pcap/expected.tsv'), 'utf8').trimEnd().split('\n').slice(1) : [];
const FILES = rows.map((row) => {
  const [name, , , frames, udp, tcp, truncated, firstTime] = row.split('\t');
  return {
    name,
    path: join(DATA, 'pcap', name),
    counts: { frames: +frames, udp: +udp, tcp: +tcp },
    truncated: +truncated,
    firstTime,
  };
});

describe.skipIf(FILES.length === 0)('public captures', () => {
  it.concurrent.each(FILES)(
    '$name has the counts of capinfos and tshark, and nothing to judge',
    async ({ path, counts, truncated, firstTime }) => {
      const { status, stderr, report } = await wireproof(['replay', path]);
      expect([status, report.inputs[0].counts]).toEqual([2, counts]);
      expect(stderr).toContain(`It holds ${counts.frames} frame`);
      const [{ counts: read }] = await readCaptures([new Input(path)], { datagram: () => undefined });
      expect(read.truncated).toBe(truncated);
      let first;
      await readCaptureFile(new Input(path), {
        frame: ({ time }) => (first ??= time),
        numberedRecord: () => undefined,
      });
      if (firstTime) expect(first).toBe(Number(firstTime.replace('.', '').slice(0, -3)));
    },
  );

  const microsecondPcap = FILES.filter(({ path }) =>
    ['a1b2c3d4', 'd4c3b2a1'].includes(readFileSync(path).toString('hex', 0, 4)),
  );

  it.each(microsecondPcap)('$name has the frames that pcap-parser reads', async ({ path }) => {
    const [ours, theirs] = [[], []];
    const parser = pcapParser.parse(createReadStream(path));
    parser.on('packet', ({ header, data }) =>
      theirs.push([header.timestampSeconds * 1e6 + header.timestampMicroseconds, data.toString('hex')]),
    );
    await once(parser, 'end');
    await readCaptureFile(new Input(path), { frame: ({ time, data }) => ours.push([time, data.toString('hex')]) });
    expect(theirs).not.toHaveLength(0);
    expect(ours).toEqual(theirs);
  });

  describe.skipIf(!haveProgram('tshark'))('against tshark', () => {
    it.each([
      'ngtest-le-test018.pcapng',
      'ngtest-le-test202.pcapng',
      'pcpp-ip4_fragments.pcap',
      'pcpp-ipv6_opt_fragments.pcap',
    ])('%s has its datagrams at the same frame numbers', async (name) => {
      const path = join(DATA, 'pcap', name);
      const ours = [];
      await readCaptures([new Input(path)], { datagram: ({ frame }) => ours.push(frame) });
      const theirs = tool('tshark', '-nr', path, '-Y', 'udp && !icmp', '-T', 'fields', '-e', 'frame.number')
        .trim()
        .split('\n')
        .map(Number);
      expect(ours).toEqual(theirs);
    });

    it.each([
      'pcpp-one_tcp_stream.pcap',
      'pcpp-one_tcp_stream_max_seq.pcap',
      'pcpp-one_ipv6_http_stream.pcap',
      'tcpdump-dns_tcp.pcap',
    ])('%s has the same TCP streams', async (name) => {
      const path = join(DATA, 'pcap', name);
      const ours = new Map();
      const data = (stream, chunk) => ours.set(stream, (ours.get(stream) ?? '') + chunk.toString('hex'));
      await readCaptures([new Input(path)], {
        datagram: () => undefined,
        streams: { data, gap: () => expect.unreachable(), end: () => undefined },
      });
      const followed = tool('tshark', '-nr', path, '-q', '-z', 'follow,tcp,raw,0');
      const theirs = [/^[0-9a-f]+$/gm, /(?<=^\t)[0-9a-f]+$/gm].map((direction) => followed.match(direction).join(''));
      expect([...ours.values()].sort()).toEqual(theirs.sort());
    });
  });
});
