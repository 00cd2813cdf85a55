// ESLint rules that hold the layout of docs/architecture.md. They count every import, also those of types and the
// dynamic ones, since a reader has to follow those too. The published rules for circles pass over imports of types.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A file imports from its own layer and from those after it. The longest prefix that fits a path names its layer. */
const LAYERS = ['cli/', 'lib/', 'suites/', 'steps/', 'engine/', 'simulators/', 'src/suites/', 'src/', 'src/core/'];

/** The packages that only some folders may know. */
const PACKAGES = { commander: ['cli/'], '@cucumber/': ['steps/', 'engine/scenarios/'] };

const SUITE_NAMES = readdirSync(join(ROOT, 'src/suites'));

/** The reference station of MIL-STD-2045-47001, without its defects and the scripted stations. */
const STATION = /^simulators\/mil47001\/(?!defects\/|(basic\/)?scripted-)/;

/** What it must not reach, so that one mistake cannot sit on both sides. Every file of header rules imports the first. */
const JUDGES_RULES = ['rule.ts', 'inspection.ts'].map((name) => join(ROOT, 'src/suites/mil47001', name));

const nameOf = (path) => relative(ROOT, path).replaceAll(sep, '/');
const layerOf = (name) =>
  LAYERS.indexOf(
    LAYERS.filter((prefix) => name.startsWith(prefix))
      .sort()
      .at(-1),
  );
const suiteOf = (name) =>
  name
    .split(/[/.]/)
    .slice(1, 3)
    .find((part) => SUITE_NAMES.includes(part));

/** `target` is absent for a package. */
function importsIn(path, text) {
  return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName: specifier, pos }) => ({
    specifier,
    pos,
    target: specifier.startsWith('.') ? resolve(dirname(path), specifier.replace(/\.js$/, '.ts')) : undefined,
  }));
}

function faultOfOrder(from, { specifier, target }) {
  if (target === undefined) {
    const [, folders] = Object.entries(PACKAGES).find(([name]) => specifier.startsWith(name)) ?? [];
    return (
      folders?.every((folder) => !from.startsWith(folder)) && `Only ${folders.join(' and ')} may know ${specifier}.`
    );
  }
  const to = nameOf(target);
  if (layerOf(to) < layerOf(from) || (from.startsWith('cli/') && to.startsWith('lib/')))
    return `${LAYERS[layerOf(from)]} must not import ${to}.`;
  const mayNameSuites = from.startsWith('lib/') || from === 'suites/index.ts';
  return !mayNameSuites && suiteOf(to) && suiteOf(to) !== suiteOf(from) && `${to} belongs to another suite.`;
}

/** By path. A text is read again each time, for an editor's sake, and parsed again only if it has changed. */
const parsed = new Map();

function targetsOf(path) {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (parsed.get(path)?.text !== text)
    parsed.set(path, { text, targets: importsIn(path, text).flatMap(({ target }) => target ?? []) });
  return parsed.get(path).targets;
}

function wayTo(goal, path, seen) {
  if (path === goal) return [path];
  if (seen.has(path)) return undefined;
  seen.add(path);
  for (const next of targetsOf(path)) {
    const rest = wayTo(goal, next, seen);
    if (rest) return [path, ...rest];
  }
  return undefined;
}

/** `faultsIn` is called for each file, and what it returns for each import. */
function rule(faultsIn) {
  return {
    create: ({ filename, sourceCode, report }) => ({
      Program() {
        const faultOf = faultsIn(filename);
        for (const each of importsIn(filename, sourceCode.text)) {
          const fault = faultOf(each);
          if (fault)
            report({ loc: sourceCode.getLocFromIndex(each.pos), message: `${fault} See docs/architecture.md.` });
        }
      },
    }),
  };
}

export const importRules = {
  rules: {
    order: rule((path) => (each) => faultOfOrder(nameOf(path), each)),
    'own-reading': rule((path) => ({ target }) => {
      if (!target || !STATION.test(nameOf(path))) return false;
      const [way] = JUDGES_RULES.flatMap((goal) => [wayTo(goal, target, new Set())].filter(Boolean));
      return (
        way && `The station validates by itself, and this leads to the judge's rules: ${way.map(nameOf).join(' → ')}.`
      );
    }),
    'no-circle': rule((path) => {
      const seen = new Set();
      return ({ target }) => {
        const way = target && wayTo(path, target, seen);
        return way && `This import leads back here: ${way.map(nameOf).join(' → ')}.`;
      };
    }),
  },
};
