import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OWN_EXPECTATIONS } from '../core/requirements.js';
import { keepSecret } from '../core/secrets.js';
import { buildReport } from './build.js';
import { htmlOf } from './html/page.js';
import { junitOf } from './junit.js';
import { markdownOf } from './markdown.js';
import { reportLines } from './terminal.js';

/** With `text` wherever a subject or a user can put words. */
function reportWith(text) {
  const [role, location] = ['server', 'a.feature:2'];
  const excerpt = {
    fields: { a: text },
    lines: [{ text }],
    octets: { start: 0, hex: Buffer.from(text).toString('hex'), length: 9, marks: [] },
  };
  return buildReport({
    catalogue: [OWN_EXPECTATIONS],
    tallies: {
      [OWN_EXPECTATIONS.id]: {
        held: 0,
        broken: 1,
        weak: 0,
        findings: [{ message: text, role, scenario: 'S', location, excerpt }],
      },
    },
    subject: { description: text, product: text, profile: { options: { a: text } } },
    scenarios: [
      {
        name: 'S',
        location,
        verdict: 'fail',
        topicVerdict: 'inconclusive',
        reason: text,
        requirements: [],
        steps: [text],
      },
    ],
    conversations: [
      { suite: 's', summary: text, firstFrame: 1, parties: {}, judged: true, notes: [text], measurements: { a: text } },
    ],
    ...{ problem: text, warnings: [text], incomplete: [text], crashes: [{ ending: text, output: text }] },
    differences: [{ frame: 1, what: text, recorded: text, live: text }],
  });
}

it('no form of a report holds a secret, wherever it came in and however it was escaped', () => {
  const spelling = fc.constantFrom(String, JSON.stringify, encodeURIComponent);
  const property = fc.property(fc.string(), fc.string(), spelling, (before, after, spell) => {
    const secret = `${before}S3CRET${after}`;
    keepSecret(secret);
    const report = reportWith(`it says ${spell(secret)}.`);
    for (const form of [
      JSON.stringify(report),
      htmlOf(report, new Date(0)),
      junitOf(report),
      markdownOf(report),
      reportLines(report).join(),
    ]) {
      expect(form).toContain('it says');
      expect(form).not.toMatch(/S3CRET|533343524554/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
