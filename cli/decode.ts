import * as engine from '../engine/decode.js';
import type { Suites } from '../engine/suite.js';
import { oneLine } from '../src/report/text.js';
import { StandardOutput } from './listing.js';
import { printAside } from './output.js';

export function decode(
  suites: Suites,
  paths: string[],
  flags: Omit<engine.DecodeOptions, 'listing' | 'warn'>,
): Promise<void> {
  const warn = (warning: string): void => printAside(`warning: ${oneLine(warning)}`);
  return engine.decode(suites, paths, { ...flags, listing: new StandardOutput(), warn });
}
