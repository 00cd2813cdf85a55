// A folder of RFC 1404 files as an archive. Only an index is kept: the rows are read again for each request.
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import { LineSplitter } from '../../src/core/lines.js';
import { TextChunks } from '../../src/core/text-chunks.js';
import type { Tag } from '../../src/suites/opstat/data-reader.js';
import { LINE_LIMIT } from '../../src/suites/opstat/protocol.js';
import type { Archive, Sample, Series } from './archive.js';
import { FileFault, type StoredRow, StoredRows } from './stored-rows.js';

const CHUNK_SIZE = 32 * 1024;

/** The rows of a file, a chunk at a time. Throws at the first fault. */
function* rowsOf(path: string): Generator<StoredRow[]> {
  const stored = new StoredRows();
  const text = new TextChunks();
  const tooLong = new FileFault('the line is longer than the limit of 1 MiB');
  let number = 1;
  const lines = new LineSplitter(LINE_LIMIT, (line, overlong) => {
    if (overlong) throw tooLong;
    stored.line(line);
    number++;
  });
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  const file = attempt(`cannot read ${path}`, () => openSync(path, 'r'));
  try {
    for (let size; (size = attempt(`cannot read ${path}`, () => readSync(file, chunk))) > 0;) {
      lines.push(text.push(chunk.subarray(0, size)));
      if (lines.overflowing) throw tooLong;
      yield stored.rows.splice(0);
    }
    lines.finish();
    number--;
    stored.finish();
    yield stored.rows.splice(0);
  } catch (error) {
    throw error instanceof FileFault ? new CannotJudge(`${path}:${number}: ${error.message}.`) : error;
  } finally {
    closeSync(file);
  }
}

const keys = new WeakMap<Tag, string[]>();

/** For each variable of a row, what tells its series from all others. */
function keysOf({ tag, device }: StoredRow): string[] {
  let known = keys.get(tag);
  if (!known) {
    known = tag.variables.map((variable) => JSON.stringify([device.slice(0, 3), tag.kind, variable]));
    keys.set(tag, known);
  }
  return known;
}

function* samplesOf(key: string, files: ReadonlyMap<string, number>): Generator<Sample | undefined> {
  for (const [path] of [...files].sort((a, b) => a[1] - b[1])) {
    for (const rows of rowsOf(path)) {
      yield undefined;
      for (const row of rows) {
        const value = row.values[keysOf(row).indexOf(key)];
        if (value !== undefined) yield { time: row.time, delta: row.delta, value, device: row.device };
      }
    }
  }
}

/** Reads every file below `folder`, but none whose name starts with a dot. */
export function folderArchive(folder: string): Archive {
  const names = attempt(`cannot read ${folder}`, () => readdirSync(folder, { recursive: true, encoding: 'utf8' }));
  const paths = names
    .filter((name) => !name.split(sep).some((part) => part.startsWith('.')))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => attempt(`cannot read ${path}`, () => statSync(path)).isFile());
  const index = new Map<string, { series: Series; files: Map<string, number> }>();
  const note = (path: string, row: StoredRow): void => {
    const { time, tag, device } = row;
    for (const [column, { name, polling, aggregation }] of tag.variables.entries()) {
      const key = keysOf(row)[column] ?? '';
      let entry = index.get(key);
      if (!entry) {
        const files = new Map<string, number>();
        const names = [...device.slice(0, 3), name];
        const samples = (): Iterable<Sample | undefined> => samplesOf(key, files);
        const series = { names, kind: tag.kind, polling, granularity: aggregation, first: time, last: time, samples };
        index.set(key, (entry = { series, files }));
      }
      entry.series.first = Math.min(entry.series.first, time);
      entry.series.last = Math.max(entry.series.last, time);
      if (!entry.files.has(path)) entry.files.set(path, time);
    }
  };
  for (const path of paths) for (const rows of rowsOf(path)) for (const row of rows) note(path, row);
  if (index.size === 0) throw new CannotJudge(`${folder} holds no data. Put RFC 1404 files in it.`);
  return [...index.values()].map(({ series }) => series);
}
