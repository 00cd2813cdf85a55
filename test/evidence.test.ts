// The comments in evidence, and the evidence of `replay`.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { replay } from '../dist/engine/replay.js';
import { requirementsOf } from '../dist/engine/suite.js';
import { saveCaptureEvidence } from '../dist/engine/traffic/capture-evidence.js';
import { accusationsIn } from '../dist/engine/traffic/evidence.js';
import { Input } from '../dist/src/input/octet-source.js';
import { REPORT_SCHEMA } from '../dist/src/report/schema.js';
import { SUITES } from '../dist/suites/index.js';
import { scratchFile, wireproof, wireproofInto } from './command.js';
import { example, framesOf, pcapFile, words } from './pcap.js';

/** The numbered blocks of a little-endian pcapng file, read without the code under test. */
function blocksOf(path) {
  const file = readFileSync(path);
  const [linkTypes, blocks] = [[], []];
  const padded = (size) => Math.ceil(size / 4) * 4;
  for (let at = 0; at < file.length; at += file.readUInt32LE(at + 4)) {
    const word = (index) => file.readUInt32LE(at + 4 * index);
    if (word(0) === 1) linkTypes.push(word(2));
    if (word(0) === 0xbad) blocks.push({ comments: [] });
    if (word(0) !== 6) continue;
    const comments = [];
    for (let option = at + 28 + padded(word(5)); option < at + word(1) - 4;) {
      const size = file.readUInt16LE(option + 2);
      if (file.readUInt16LE(option) === 1) comments.push(file.toString('utf8', option + 4, option + 4 + size));
      option += 4 + padded(size);
    }
    const frame = {
      time: word(3) * 2 ** 32 + word(4),
      data: file.subarray(at + 28, at + 28 + word(5)),
      length: word(6),
    };
    blocks.push({ frame, linkType: linkTypes[word(2)], comments });
  }
  return blocks;
}

function expectComments(report, out) {
  const findings = report.requirements.flatMap(({ findings, ...rest }) =>
    findings.map((each) => ({ ...rest, ...each })),
  );
  expect(findings).not.toHaveLength(0);
  const files = new Map(report.evidence.map(({ path }) => [path, blocksOf(join(out, path))]));
  for (const { id, document, section, level, weak, evidence, frame, message } of findings) {
    const verdict = report.strict || (level === 'must' && !weak) ? 'FAIL' : 'WARN';
    const { comments } = files.get(evidence)[frame - 1];
    expect(comments).toContain(`${verdict} ${id}: ${message} (${document} §${section}, ${level})`);
  }
}

const faulty = framesOf(example('up-10m-header-checksum')).frames;
const replayed = async (paths, options = {}) => {
  const { out = scratchFile('out') } = options;
  return { out, report: await replay(SUITES, paths, { ...options, out }) };
};

it('a scenario puts each finding on its frame, as a comment of its own', async () => {
  const { report, out } = await wireproofInto(['run', '--defect', 'compiler-padding', '--tags', '@udpstp.status.size']);
  expectComments(report, out);
});

describe('the evidence of replay', () => {
  it('has the frames of all files as they were recorded, and each finding as a comment', async () => {
    // The second file has raw IP, and the first ends with a record that has a number and is no packet.
    const raw = faulty
      .slice(20)
      .map((frame) => ({ ...frame, data: frame.data.subarray(14), length: frame.length - 14 }));
    const packets = faulty.slice(0, 20).flatMap(({ time, data, length }) => {
      const body = Buffer.concat([data], Math.ceil(data.length / 4) * 4);
      const size = 32 + body.length;
      return [words(6, size, 0, Math.floor(time / 2 ** 32), time % 2 ** 32, data.length, length), body, words(size)];
    });
    const head = words(0x0a0d0d0a, 28, 0x1a2b3c4d, 1, 2 ** 32 - 1, 2 ** 32 - 1, 28, 1, 20, 1, 0, 20);
    const first = scratchFile('first.pcapng', Buffer.concat([head, ...packets, words(0xbad, 16, 32473, 16)]));
    const { report, out } = await replayed([pcapFile(raw, 101), first]);
    expect(report.evidence).toMatchObject([
      { frames: faulty.length + 1, complete: true, copied: true, holdsLogin: false },
    ]);
    expect(REPORT_SCHEMA.parse(report).evidence).toEqual(report.evidence);
    expect(blocksOf(join(out, report.evidence[0].path)).map(({ frame, linkType }) => [linkType, frame])).toEqual([
      ...faulty.slice(0, 20).map((frame) => [1, frame]),
      [undefined, undefined],
      ...raw.map((frame) => [101, frame]),
    ]);
    expectComments(report, out);
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain(`href="./${report.evidence[0].path}"`);
  });

  it('is written for warnings only with --strict, and replaces that of an earlier replay unless it is read', async () => {
    const warned = [example('wrong-key')];
    const { report, out } = await replayed(warned, { key: 'lab-key-1', strict: true });
    expectComments(report, out);
    const path = join(out, report.evidence[0].path);
    await replayed([path], { out, key: 'lab-key-1', strict: true });
    expect([existsSync(path), readdirSync(join(out, 'evidence')).length]).toEqual([true, 2]);
    const { report: lenient } = await replayed(warned, { out, key: 'lab-key-1' });
    expect([lenient.verdict, lenient.evidence, readdirSync(join(out, 'evidence'))]).toEqual(['warn', undefined, []]);
  });

  it('keeps the frame numbers while the size limit allows, and else the frames around the findings', async () => {
    const frames = Array.from({ length: 1000 }, (_, time) => ({ time, data: Buffer.alloc(68), length: 68 }));
    const path = pcapFile(frames);
    const catalogue = (await requirementsOf(SUITES)).filter(({ id }) => id === 'udpstp.status.size');
    const saved = async (...numbers) => {
      const findings = numbers.map((frame) => ({ frame, message: 'two\nlines' }));
      const accusations = accusationsIn({ 'udpstp.status.size': { findings } }, catalogue);
      const [out, inputs] = [scratchFile('out'), [{ path, firstFrame: 1, counts: { frames: 1000 } }]];
      const file = await saveCaptureEvidence(SUITES, { inputs }, [new Input(path)], out, accusations, 30_000);
      const blocks = blocksOf(join(out, file.path));
      const commented = blocks.flatMap(({ frame, comments }) => comments.map((text) => [frame.time + 1, text]));
      expect([file.complete, file.frames, blocks.length <= 300]).toEqual([false, blocks.length, true]);
      return { renumbered: file.renumbered, first: blocks[0].frame.time + 1, commented };
    };
    expect(await saved(250)).toEqual({
      first: 1,
      commented: [[250, expect.stringMatching(/two\\x0alines .*must\)$/)]],
    });
    expect(await saved(500, 990)).toEqual({
      ...{ renumbered: true, first: 400 },
      commented: [400, 500, 890, 990].map((number) => [
        number,
        expect.stringContaining(`frame ${number} of the capture`),
      ]),
    });
  });

  it('comes with a caution if the capture holds a login', async () => {
    const session = scratchFile('session.pcap');
    await wireproof(['simulate', 'opstat', '--capture', session]);
    const { report, stdout } = await wireproof(['replay', session, pcapFile(faulty)]);
    expect(report.evidence).toMatchObject([{ holdsLogin: true }]);
    expect(stdout).toMatch(/with any other traffic in it\nCaution: .* password in the clear/);
  });

  it('costs no verdict if it cannot be written', async () => {
    const out = scratchFile('out');
    mkdirSync(out);
    writeFileSync(join(out, 'evidence'), '');
    const { report } = await replayed([pcapFile(faulty)], { out });
    expect([report.verdict, report.evidence]).toEqual(['fail', undefined]);
    expect(report.warnings).toContainEqual(expect.stringContaining('There is no evidence file: cannot write'));
  });
});
