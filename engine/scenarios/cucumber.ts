// Runs Cucumber with our steps, and keeps its own output away from the terminal.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Writable } from 'node:stream';
import {
  type IRunOptionsRuntime,
  type ISupportCodeLibrary,
  loadConfiguration,
  loadSupport,
  runCucumber,
} from '@cucumber/cucumber/api';
import type { Envelope } from '@cucumber/messages' with { 'resolution-mode': 'require' };
import { CannotJudge } from '../../src/core/errors.js';
import { readTextFile } from '../../src/core/text-file.js';
import type { RunParameters } from './parameters.js';

export type StepFiles = Pick<RunParameters, 'stepFolders' | 'steps'>;

export interface Selection extends StepFiles {
  /** Feature files and folders. A file may end in `:line`. */
  paths: string[];
  tags?: string;
}

function quietEnvironment(): { stdout: Writable; stderr: Writable } {
  const discard = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() });
  return { stdout: discard(), stderr: discard() };
}

/** A module is evaluated once, so the steps can be loaded only once in a process. */
let support: Promise<ISupportCodeLibrary> | undefined;

async function load({ stepFolders = [], steps: own = [] }: StepFiles): Promise<ISupportCodeLibrary> {
  for (const path of own) {
    readTextFile(path);
    if (!/\.[cm]?js$/.test(path))
      throw new CannotJudge(`${path}: a file of steps has to be JavaScript, such as steps.mjs.`);
  }
  const bundled = stepFolders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.steps.js'))
      .map((name) => join(folder, name)),
  );
  const importPaths = [...bundled.sort(), ...own.map((path) => resolve(path))];
  const sources = { defaultDialect: 'en', paths: [], names: [], tagExpression: '', order: 'defined' as const };
  try {
    return await loadSupport({ sources, support: { importPaths } }, quietEnvironment());
  } catch (error) {
    if (own.length === 0) throw error;
    throw new CannotJudge(`cannot load ${own.join(', ')}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

export function loadSteps(files: StepFiles): Promise<ISupportCodeLibrary> {
  return (support ??= load(files));
}

export async function cucumber(
  { paths, tags = '', ...files }: Selection,
  runtime: Partial<IRunOptionsRuntime>,
  onMessage: (envelope: Envelope) => void,
): Promise<void> {
  const environment = quietEnvironment();
  const provided = { paths, tags, format: ['summary'] };
  const { runConfiguration } = await loadConfiguration({ file: false, provided }, environment);
  await runCucumber(
    {
      ...runConfiguration,
      support: await loadSteps(files),
      runtime: { ...runConfiguration.runtime, ...runtime },
      formats: { ...runConfiguration.formats, publish: false },
    },
    environment,
    onMessage,
  );
}
