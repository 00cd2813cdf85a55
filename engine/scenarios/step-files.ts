// Imports the files of steps. Cucumber would take their paths for globs, so it is given only support.ts, which calls this.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CannotJudge } from '../../src/core/errors.js';
import { readSmallFile } from '../../src/core/text-file.js';
import type { RunParameters } from './parameters.js';

export type StepFiles = Pick<RunParameters, 'stepFolders' | 'steps'>;

let chosen: StepFiles = {};

export function chooseStepFiles(files: StepFiles): void {
  for (const path of files.steps ?? []) {
    readSmallFile(path);
    if (!/\.[cm]?[jt]s$/.test(path))
      throw new CannotJudge(
        `${path}: a file of steps has to be JavaScript or TypeScript, such as steps.mjs or steps.ts.`,
      );
  }
  chosen = files;
}

async function importOwn(path: string): Promise<unknown> {
  if (path.endsWith('js')) return import(pathToFileURL(path).href);
  // Node.js 20 cannot import TypeScript. The types are removed, and not checked.
  const { createJiti } = await import('jiti');
  return createJiti(import.meta.url, { fsCache: false }).import(path);
}

export async function importStepFiles(): Promise<void> {
  const { stepFolders = [], steps = [] } = chosen;
  const bundled = stepFolders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.steps.js'))
      .map((name) => join(folder, name)),
  );
  for (const path of bundled.sort()) await import(pathToFileURL(path).href);
  for (const path of steps) {
    await importOwn(resolve(path)).catch((error: unknown) => {
      throw new CannotJudge(`cannot load ${path}: ${(error instanceof Error ? error.message : String(error)).trim()}`);
    });
  }
}
