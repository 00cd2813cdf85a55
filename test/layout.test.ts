// The rules of docs/architecture.md that a tool can hold.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { requirementsOf } from '../dist/engine/suite.js';
import { SUITES } from '../dist/suites/index.js';
import { ROOT } from './command.js';

function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
    .map((name) => ({ name, text: readFileSync(join(ROOT, folder, name), 'utf8') }));
}

describe('ESLint', () => {
  // The project's own configuration, less the rules that need types, which take half a minute to load.
  const eslint = new ESLint({
    cwd: ROOT,
    ruleFilter: ({ ruleId }) => ruleId.startsWith('imports/'),
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  });

  it.each([
    ['engine/run.ts', "import './suite.js';", []],
    ['engine/run.ts', "import '../steps/vocabulary.js';", ['order']],
    ['engine/run.ts', "import 'commander';", ['order']],
    ['engine/run.ts', "await import('../src/suites/mrt/codes.js');", ['order']],
    ['lib/judges.ts', "import '../cli/output.js';", ['order']],
    ['src/suites/mrt/codes.ts', "import '../rir/vocabulary.js';", ['order']],
    ['src/core/octets.ts', "import '../report/text.js';", ['order']],
    ['engine/suite.ts', "import './run.js';", ['no-circle']],
    ['engine/suite.ts', "import type { RunOptions } from './run.js';", ['no-circle']],
    ['src/core/datagram.ts', "await import('./testbed.js');", ['no-circle']],
    ['simulators/mil47001/station.ts', "import '../../src/suites/mil47001/bodies.js';", []],
    ['simulators/mil47001/station.ts', "import '../../src/suites/mil47001/inspection.js';", ['own-reading']],
    ['simulators/mil47001/validation.ts', "import '../../src/suites/mil47001/date-rules.js';", ['own-reading']],
    ['simulators/mil47001/recipient.ts', "import '../../src/suites/mil47001/judge/judge.js';", ['own-reading']],
  ])('in %s, %s breaks %j', async (filePath, text, rules) => {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules.map((rule) => `imports/${rule}`));
  });
});

it('the engine names no suite', () => {
  const names = new RegExp(`\\b(${SUITES.map(({ name }) => name).join('|')})\\b`, 'i');
  expect(
    sourcesIn('engine')
      .filter(({ text }) => names.test(text))
      .map(({ name }) => name),
  ).toEqual([]);
});

it.each(SUITES)('each entry of $name stands once, and in a file of checks if the judge decides it', async (suite) => {
  const sources = sourcesIn(`src/suites/${suite.name}`);
  // Those of revisions C and D are rows of one table, beside their rules.
  const entries = (await suite.catalogue()).filter(({ id }) => !/^mil47001\.(c|d1)\./.test(id));
  const places = (id) =>
    sources
      .filter(({ text }) => new RegExp(`^  '${id}': (must|should|may|data)\\b`, 'm').test(text))
      .map(({ name }) => (name.startsWith('requirements') ? 'catalogue' : 'checks'));
  expect(entries.map(({ id }) => [id, places(id)])).toEqual(
    entries.map(({ id, check }) => [id, [check === 'judge' ? 'checks' : 'catalogue']]),
  );
});

it('a Then step relies only on requirements that the judge decides', async () => {
  const all = await requirementsOf(SUITES);
  const named = all.flatMap(({ phrases = [] }) => phrases.flatMap(({ also = [] }) => also));
  expect(named).not.toHaveLength(0);
  expect(named.filter((id) => all.find((each) => each.id === id)?.check !== 'judge')).toEqual([]);
});

it('CONTRIBUTING.md quotes the code as it stands', () => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8');
  const quotes = [...read('CONTRIBUTING.md').matchAll(/```(?:ts|gherkin)\n([^`]*)```/g)].map(([, quote]) => quote);
  const checks = 'src/suites/udpstp/judge/status-checks.ts';
  const files = [checks, checks, 'features/udpstp/status.feature', 'simulators/udpstp/defects/status.ts'];
  expect(files.map(read)).toEqual(quotes.map((quote) => expect.stringContaining(quote)));
});
