// Runs Cucumber with our steps, in this process. Its own output stays away from the terminal.
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import {
  type IRunEnvironment,
  type IRunOptionsRuntime,
  type ISupportCodeLibrary,
  loadConfiguration,
  loadSupport,
  runCucumber,
} from '@cucumber/cucumber/api';
import type { Envelope } from '@cucumber/messages' with { 'resolution-mode': 'require' };
import { readableFeatures } from './feature-files.js';
import type { Originals } from './locations.js';
import { chooseStepFiles, type StepFiles } from './step-files.js';

export interface CucumberInput extends StepFiles {
  /** Feature files. Each may end in `:line`. */
  paths: string[];
  tags?: string;
}

/** Without variables, Cucumber does not look for the files of a CI service, and cannot be told to publish. */
function environmentIn(cwd: string): IRunEnvironment {
  const discard = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() });
  return { cwd, env: {}, stdout: discard(), stderr: discard() };
}

/** A module is evaluated once, so the steps can be loaded only once in a process. */
let support: Promise<ISupportCodeLibrary> | undefined;

async function load(files: StepFiles): Promise<ISupportCodeLibrary> {
  chooseStepFiles(files);
  const sources = { defaultDialect: 'en', paths: [], names: [], tagExpression: '', order: 'defined' as const };
  const here = environmentIn(fileURLToPath(new URL('.', import.meta.url)));
  return loadSupport({ sources, support: { importPaths: ['support.js'] } }, here);
}

export function loadSteps(files: StepFiles): Promise<ISupportCodeLibrary> {
  return (support ??= load(files));
}

/** Returns what `fileOf` needs to tell the user's paths from the messages. */
export async function cucumber(
  { paths, tags = '', ...files }: CucumberInput,
  runtime: Partial<IRunOptionsRuntime>,
  onMessage: (envelope: Envelope) => void,
): Promise<Originals> {
  const features = readableFeatures(paths);
  const { originals } = features;
  try {
    const environment = environmentIn(features.cwd);
    const provided = { paths: features.paths, tags, format: ['summary'] };
    const { runConfiguration } = await loadConfiguration({ file: false, provided }, environment);
    await runCucumber(
      {
        ...runConfiguration,
        support: await loadSteps(files),
        runtime: {
          ...runConfiguration.runtime,
          ...runtime,
          worldParameters: { ...runtime.worldParameters, originals },
        },
        formats: { ...runConfiguration.formats, publish: false },
      },
      environment,
      onMessage,
    );
    return originals;
  } finally {
    features.remove();
  }
}
