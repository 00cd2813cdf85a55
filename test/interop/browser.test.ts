import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { MAIN, scratchFile, start, wireproofInto } from '../command.js';
import { hostileServerProfile } from '../hostile-server.js';
import { haveProgram } from './environment.js';

describe.skipIf(!haveProgram('chromium'))('report.html in Chromium', () => {
  let browser;
  beforeAll(async () => {
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
    // No name resolves, so that the browser's own services reach nothing either.
    browser = await chromium.launch({ executablePath, args: ['--host-resolver-rules=MAP * ~NOTFOUND'] });
  }, 60_000);
  afterAll(() => browser?.close());

  async function open({ out }) {
    const page = await browser.newPage();
    const url = pathToFileURL(join(out, 'report.html')).href;
    const trouble = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('request', (request) => request.url() === url || trouble.push(request.url()));
    await page.goto(url);
    return { page, trouble };
  }

  it('opens with the verdict, filters, prints, and asks for nothing', async () => {
    const result = await wireproofInto(['run', '--defect', 'halves-loss']);
    const { page, trouble } = await open(result);
    expect(await page.textContent('h1')).toMatch(/^fail /);
    const rows = page.locator('.requirements .item:visible');
    expect(await rows.count()).toBe(result.report.requirements.length);

    await page.selectOption('#filter select', 'fail');
    const failed = result.report.requirements.filter(({ verdict }) => verdict === 'fail').map(({ id }) => id);
    expect(await rows.locator('code').allTextContents()).toEqual(failed);
    await page.fill('#filter input', 'STATUS.loss-count');
    expect(await rows.locator('code').allTextContents()).toEqual(['udpstp.status.loss-count']);
    const finding = page.locator('.finding:visible');
    for (const part of [
      '.versus mark',
      '.steps .marked',
      '.ladder .marked',
      '.fields',
      '.command',
      '.chart svg',
      'a[href$=".pcapng"]',
    ])
      expect(await finding.locator(part).first().isVisible(), part).toBe(true);
    await page.fill('#filter input', 'no such words');
    expect(await page.textContent('#filter output')).toMatch(/^0 of/);

    await page.fill('#filter input', '');
    await page.selectOption('#filter select', '');
    await page.emulateMedia({ media: 'print' });
    expect(await page.isVisible('#filter')).toBe(false);
    await page.setViewportSize({ width: 700, height: 900 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(700);
    expect(trouble).toEqual([]);
  });

  const pagesOf = async (page, format) =>
    (await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g).length;

  /** As much as a first page can be given: long names, many faults, known failures and reasons. */
  async function crowded() {
    const long = 'Wide Word '.repeat(40);
    const all = (await wireproofInto(['run', 'mil47001', '--tags', '@header'])).report.requirements;
    const known = all.filter(({ verdict }) => verdict === 'pass').slice(0, 8);
    const profile = {
      ...{ suite: 'mil47001', role: 'codec', start: ['true', '{file}'], revisions: ['B', 'C', 'D1'] },
      ...{ lab: long, product: long, firmware: long, serial: long },
      options: { segmentSize: 496, operator: true, ackTimeout: '1s', ackRequests: 3, retransmissions: 3 },
      knownFailures: Object.fromEntries(known.map(({ id }) => [id, long])),
    };
    const tags = `@header and not (${Array(30).fill('@no-such-tag').join(' or ')} or @mil47001.field.format)`;
    return wireproofInto(['certify', scratchFile('p.yaml', JSON.stringify(profile)), '--tags', tags, '--shard', '1/2']);
  }

  it.each([
    ['a pass', () => wireproofInto(['run', 'rir'])],
    ['a capture', () => wireproofInto(['replay', 'examples/captures/down-20m-algo-b.pcap.gz'])],
    ['a crowded failure', crowded],
  ])('prints %s as one page, fits a phone, and has counts that add up', async (_, run) => {
    const result = await run();
    const { page } = await open(result);
    expect([await pagesOf(page, 'A4'), await pagesOf(page, 'Letter')]).toEqual([1, 1]);
    await page.check('#whole');
    expect(await pagesOf(page, 'A4')).toBeGreaterThan(1);
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);

    for (const kind of ['requirements', 'scenarios']) {
      const counts = (await page.locator(`[data-of=${kind}] .key > span`).allTextContents()).map((text) =>
        /^(\d+) (.*)/.exec(text),
      );
      const rows = (verdict) => page.locator(`table.${kind} [data-verdict=${verdict.replace(' ', '-')}]`).count();
      for (const [, count, verdict] of counts) expect(await rows(verdict), verdict).toBe(Number(count));
      expect(counts.reduce((sum, [, count]) => sum + Number(count), 0)).toBe(result.report[kind].length);
    }
  });

  it('opens with the facts of a certificate', async () => {
    const profile = {
      ...{ suite: 'udpstp', role: 'server', address: '127.0.0.1', key: 'lab-key-1', tolerance: 3 },
      ...{ lab: 'Lab 7', product: 'Gateway', firmware: '1.10', serial: '007', options: { maxDuration: '60s' } },
      start: [process.execPath, MAIN, 'serve', 'udpstp', '{address}', '--key', '{key}'],
      knownFailures: { 'udpstp.stop.server-signals': 'next release' },
    };
    const { page } = await open(
      await wireproofInto(['certify', scratchFile('p.yaml', JSON.stringify(profile)), '--tags', '@udpstp.null.sent']),
    );
    const [names, values] = await Promise.all(
      ['dt', 'dd'].map((part) => page.locator(`header ${part}`).allTextContents()),
    );
    expect(await page.textContent('h1')).toMatch(/^pass\s+INCOMPLETE/);
    expect(Object.fromEntries(names.map((name, index) => [name, values[index]]))).toMatchObject({
      ...{ Product: 'Gateway', Firmware: '1.10', 'Serial number': '007', Lab: 'Lab 7', Subject: 'udpstp server' },
      ...{ Date: expect.stringMatching(/^20\d\d-/), 'Tested with': expect.stringMatching(/^wireproof \d/) },
      ...{ Selection: expect.stringContaining('@udpstp.null.sent'), Tolerance: expect.stringMatching(/^3 /) },
      ...{ Options: 'maxDuration 60s', 'Known failures': expect.stringContaining('next release') },
      Completeness: expect.stringMatching(/^INCOMPLETE\d+ of \d+ scenarios (was|were) selected/),
    });
  });

  it("shows a subject's markup as text, and parses its JUnit file", async () => {
    await using profile = await hostileServerProfile();
    const result = await wireproofInto(['certify', profile.path, ...profile.selection]);
    const { page, trouble } = await open(result);
    expect(await page.textContent('.ladder')).toContain(String.raw`<script>a()</script>\x1b[2J\x9b`);
    expect([await page.locator('script').count(), await page.locator('img').count(), trouble]).toEqual([1, 0, []]);

    const counts = await page.evaluate((xml) => {
      const document = new DOMParser().parseFromString(xml, 'application/xml');
      const count = (name) => document.querySelectorAll(name).length;
      return [
        count('parsererror, script'),
        count('failure'),
        Number(document.documentElement.getAttribute('failures')),
      ];
    }, result.read('junit.xml'));
    const failures = result.report.requirements.filter(({ verdict }) => verdict === 'fail');
    expect(counts).toEqual([0, failures.length, failures.length]);
  });
});

it.skipIf(!haveProgram('tshark'))('Wireshark shows a finding as the comment of its frame', async () => {
  const { report, out } = await wireproofInto(['run', '--defect', 'compiler-padding']);
  const { id, findings } = report.requirements.find(({ verdict }) => verdict === 'fail');
  const [{ evidence, frame, message }] = findings;
  const fields = ['-Y', `frame.number == ${frame}`, '-T', 'fields', '-e', 'frame.comment'];
  const { stdout } = await start('tshark', ['-nr', join(out, evidence), ...fields]).ended;
  expect(stdout).toContain(`${id}: ${message}`);
});
