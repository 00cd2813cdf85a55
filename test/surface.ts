// What a release offers to the programs that are written against it, read from outside as they would see it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

function commandsOf(wireproof, words = []) {
  const [head, list = ''] = wireproof(...words, '--help').split(/^Commands:/m);
  const flags = matches(head, /^ {2}(?:-\w, )?(--[\w-]+(?: <[^>]+>)?)/gm);
  const usage = /^Usage: (.*)/.exec(head)[1];
  const inner = matches(list.split('\n\n')[0], /^ {2}(\w+)/gm).filter((name) => name !== 'help');
  return [
    usage,
    ...flags.map((flag) => [...words, flag].join(' ')),
    ...inner.flatMap((name) => commandsOf(wireproof, [...words, name])),
  ];
}

/** Each step, and each word that a parameter can take. */
function stepsOf(wireproof) {
  return matches(wireproof('steps'), /^ {2}(.*)/gm).flatMap((line) => {
    const [, parameter, choices] = /^(\{\w+\}) {2}(.*)/.exec(line) ?? [];
    return parameter ? choices.split(' | ').map((choice) => `${parameter} ${choice}`) : line;
  });
}

/** Values and types. */
function exportsOf(root, modules) {
  const typed = Object.entries(modules).flatMap(([name, { types }]) => (types ? [[name, join(root, types)]] : []));
  const program = ts.createProgram(
    typed.map(([, path]) => path),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const names = typed.flatMap(([name, path]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .map((each) => `${name} ${each.name}`),
  );
  return [...Object.keys(modules), ...names];
}

export function surfaceOf(root) {
  const { bin, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const wireproof = (...args) =>
    execFileSync(process.execPath, [join(root, bin.wireproof), ...args], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  const requirements = JSON.parse(wireproof('requirements', '--format', 'json')).flatMap((suite) => suite.requirements);
  return {
    bin: [bin.wireproof],
    commands: commandsOf(wireproof),
    steps: stepsOf(wireproof),
    requirements: requirements.map(({ id }) => id),
    defects: requirements.flatMap(({ defects }) => defects),
    exports: exportsOf(root, exports),
  };
}
