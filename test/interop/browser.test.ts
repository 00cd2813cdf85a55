import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { start, wireproofInto } from '../command.js';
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
    for (const part of ['.versus', '.ladder .marked', '.fields', '.command', '.chart svg', 'a[href$=".pcapng"]'])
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
    const failures = [...result.report.requirements, ...result.report.scenarios].filter(
      ({ verdict }) => verdict === 'fail',
    );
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
