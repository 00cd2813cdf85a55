// The reference peers of a suite with every mutant of Stryker built in. A global chooses the one that is active.
//
// A suite takes part with <suite>-survivors.yaml, and with a file <suite>.js that exports:
//
//   PEERS           for each reference peer its modules, by their path below simulators/<suite>/ without ".ts"
//   startResponder  starts the mutated responder, in the place of the subject
//   startInitiator  does so for the initiator, and returns something that has `done`
//   takeOtherPlaces optional: is given `load`, and puts a mutated peer that uses no network in the place of its subject
//   KILLING_ROLES   optional: for a peer, the one role whose scenarios may kill its mutants
//
// Both start functions are given `load`, which returns the exports of a mutated module; the subject's `host`; the `setup` that a
// user's code would get; the `settings` of the driver; and for an initiator the `peer` that it is to call.
import { readFileSync } from 'node:fs';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import ts from 'typescript';

const silent = new Proxy({}, { get: () => () => false });

/** Returns the CommonJS of each module, and the mutants. */
export async function instrument(suite, modules) {
  const files = modules
    .map((module) => `${module}.ts`)
    .map((name) => ({
      name,
      content: readFileSync(new URL(`../simulators/${suite}/${name}`, import.meta.url), 'utf8'),
      mutate: true,
    }));
  const result = await new Instrumenter(silent).instrument(files, {
    plugins: null,
    excludedMutations: [],
    ignorers: [],
  });
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const code = result.files.map(({ name, content }) => [
    name.replace(/ts$/, 'js'),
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
