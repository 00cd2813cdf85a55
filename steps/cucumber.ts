// Runs Cucumber with our steps, and keeps its own output away from the terminal.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import {
  type IRunOptionsRuntime,
  type ISupportCodeLibrary,
  loadConfiguration,
  loadSupport,
  runCucumber,
} from '@cucumber/cucumber/api';
import type { Envelope } from '@cucumber/messages' with { 'resolution-mode': 'require' };

const STEPS_FOLDER = fileURLToPath(new URL('.', import.meta.url));

export interface Selection {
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

export async function cucumber(
  { paths, tags = '' }: Selection,
  runtime: Partial<IRunOptionsRuntime>,
  onMessage: (envelope: Envelope) => void,
): Promise<void> {
  const environment = quietEnvironment();
  const stepFiles = readdirSync(STEPS_FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.steps.js'),
  );
  const provided = {
    paths,
    tags,
    format: ['summary'],
    import: stepFiles.sort().map((name) => join(STEPS_FOLDER, name)),
  };
  const { runConfiguration } = await loadConfiguration({ file: false, provided }, environment);
  support ??= loadSupport(runConfiguration, environment);
  const options = { ...runConfiguration, support: await support, runtime: { ...runConfiguration.runtime, ...runtime } };
  await runCucumber({ ...options, formats: { ...options.formats, publish: false } }, environment, onMessage);
}
