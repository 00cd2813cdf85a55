// Reads a file a second time, for what stands at the place of each finding.
import type { Excerpt, Finding } from '../core/finding.js';
import { LineSplitter } from '../core/lines.js';
import { TextChunks } from '../core/text-chunks.js';
import type { Source } from './file-judge.js';

const LINES_AROUND = 2;
const LONGEST_LINE = 300;

export async function addLineExcerpts(input: Source, findings: readonly Finding[]): Promise<void> {
  const wanted = new Map<number, { lines: NonNullable<Excerpt['lines']>; marked: boolean }[]>();
  for (const finding of findings) {
    const { line } = finding;
    if (line === undefined) continue;
    const { lines } = (finding.excerpt = { lines: [] });
    for (let number = line - LINES_AROUND; number <= line + LINES_AROUND; number++)
      wanted.set(number, [...(wanted.get(number) ?? []), { lines, marked: number === line }]);
  }
  const last = Math.max(0, ...wanted.keys());
  const text = new TextChunks();
  let number = 0;
  const splitter = new LineSplitter(LONGEST_LINE, (line, overlong) => {
    for (const { lines, marked } of wanted.get(++number) ?? []) {
      const content = Buffer.from(line, 'latin1').toString() + (overlong ? '…' : '');
      lines.push({ text: `${String(number).padStart(String(last).length)}  ${content}`, marked });
    }
  });
  await input.feed((chunk) => {
    splitter.push(text.push(chunk));
    return number < last;
  });
  splitter.finish();
}

/** Up to `size` octets from each of the offsets. */
export async function octetsAt(input: Source, offsets: readonly number[], size: number): Promise<Buffer[]> {
  const parts = offsets.map((): Buffer[] => []);
  const end = Math.max(0, ...offsets) + size;
  let position = 0;
  await input.feed((chunk) => {
    for (const [index, offset] of offsets.entries()) {
      const part = chunk.subarray(Math.max(0, offset - position), Math.max(0, offset + size - position));
      if (part.length > 0) parts[index]?.push(Buffer.from(part));
    }
    return (position += chunk.length) < end;
  });
  return parts.map((each) => Buffer.concat(each));
}

export function hexLines(octets: Buffer, offset: number): string[] {
  const rows = octets.toString('hex').match(/.{1,32}/g) ?? [];
  return rows.map((row, index) => `${String(offset + 16 * index).padStart(8)}  ${row.replace(/..(?!$)/g, '$& ')}`);
}
