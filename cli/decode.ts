import * as engine from '../engine/decode.js';
import type { Suites } from '../engine/suite.js';
import { plain } from '../src/report/text.js';
import { StandardOutput } from './listing.js';

export function decode(
  suites: Suites,
  paths: string[],
  flags: Omit<engine.DecodeOptions, 'listing' | 'warn'>,
): Promise<void> {
  const warn = (warning: string): void => void process.stderr.write(`warning: ${plain(warning)}\n`);
  return engine.decode(suites, paths, { ...flags, listing: new StandardOutput(), warn });
}
