import * as engine from '../engine/dissector.js';
import type { Suites } from '../engine/suite.js';
import { plain, shellWord } from '../src/report/text.js';
import { print } from './output.js';

export async function dissector(suites: Suites, suite: string, file = '-'): Promise<void> {
  const lua = await engine.dissector(suites, suite);
  if (file === '-') process.stdout.write(lua);
  else {
    engine.saveDissector(file, lua);
    print(plain(`Wrote ${file}. Try it: tshark -X ${shellWord(`lua_script:${file}`)} -r CAPTURE`));
  }
}
