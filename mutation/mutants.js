// The reference peers with every mutant of Stryker built in. A global chooses the one that is active.
import { readFileSync } from 'node:fs';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import ts from 'typescript';

const FOLDER = new URL('../simulators/udpstp/', import.meta.url);
const MODULES = [
  ...['server', 'server-connection', 'client', 'client-connection', 'authenticator', 'policy', 'settings', 'parts'],
  ...['data-phase', 'load-sender', 'load-receiver', 'receive-statistics', 'rate-search', 'rate-table'],
];

const silent = new Proxy({}, { get: () => () => false });

/** Returns the CommonJS of each module, and the mutants. */
export async function instrument() {
  const files = MODULES.map((module) => `${module}.ts`).map((name) => ({
    name,
    content: readFileSync(new URL(name, FOLDER), 'utf8'),
    mutate: true,
  }));
  const result = await new Instrumenter(silent).instrument(files, {
    plugins: null,
    excludedMutations: [],
    ignorers: [],
  });
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const code = result.files.map(({ name, content }) => [
    `./${name.replace(/ts$/, 'js')}`,
    ts.transpileModule(content, { compilerOptions }).outputText,
  ]);
  const mutants = result.mutants.map(({ id, fileName: file, location: { start, end }, replacement }) => {
    const lines = files.find(({ name }) => name === file).content.split('\n');
    const original = lines[start.line].slice(start.column, end.line === start.line ? end.column : undefined);
    return {
      id,
      file,
      line: start.line + 1,
      source: lines[start.line].trim(),
      original,
      replacement: replacement.replace(/\s+/g, ' '),
    };
  });
  return { code: Object.fromEntries(code), mutants };
}
