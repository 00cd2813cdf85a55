// Shows how far the reading of a long file has come, where a person is watching.
import { isatty } from 'node:tty';
import type { Input } from '../src/input/octet-source.js';
import { sizeOf } from '../src/input/stored.js';
import { plain } from '../src/report/text.js';

const FIRST_AFTER_MS = 500;
const EVERY_MS = 200;
export const CLEAR_LINE = '\r\x1b[K';

export function progress(inputs: readonly Input[]): () => void {
  if (!isatty(2)) return () => undefined;
  let due = performance.now() + FIRST_AFTER_MS;
  for (const input of inputs) {
    const size = sizeOf(input.path);
    input.watchers.push(() => {
      if (performance.now() < due) return;
      due = performance.now() + EVERY_MS;
      const share = size > 0 ? ` (${Math.floor((100 * input.position) / size)}%)` : '';
      const line = `${Math.floor(input.position / 1e6)} MB${share} of ${plain(input.name).replace(/\s/g, ' ')}`;
      process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    });
  }
  return () => process.stderr.write(CLEAR_LINE);
}
