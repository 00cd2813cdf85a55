import * as engine from '../engine/init.js';
import type { Suites } from '../engine/suite.js';
import { plain, shellWord } from '../src/report/text.js';
import { print } from './output.js';

export function init(suites: Suites, suite: string, role: string, file: string | undefined): void {
  const path = engine.init(suites, suite, role, file);
  print(plain(`Wrote ${path}. Edit it, then run: wireproof certify ${shellWord(path)}`));
}
