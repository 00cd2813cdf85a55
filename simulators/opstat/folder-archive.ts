// A folder of RFC 1404 files as an archive. Only an index is kept: the rows are read again for each request.
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import { FileChecker, Scoreboard } from '../../src/core/scoreboard.js';
import { decide } from '../../src/core/verdicts.js';
import { DataFile } from '../../src/suites/opstat/data-file.js';
import type { Row, Tag } from '../../src/suites/opstat/data-reader.js';
import { REQUIREMENTS } from '../../src/suites/opstat/requirements.js';
import type { Archive, Sample, Series } from './archive.js';

const CHUNK_SIZE = 32 * 1024;

/** The rows of a file, a chunk at a time. Throws at the first fault. */
function* rowsOf(path: string): Generator<Row[]> {
  const scoreboard = new Scoreboard();
  const rows: Row[] = [];
  const data = new DataFile(new FileChecker(scoreboard, path, 'line'), (row) => rows.push(row));
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  const file = attempt(`cannot read ${path}`, () => openSync(path, 'r'));
  try {
    for (let size = 1; size > 0;) {
      size = attempt(`cannot read ${path}`, () => readSync(file, chunk));
      if (size === 0) data.finish();
      else if (!data.push(chunk.subarray(0, size))) throw new CannotJudge(`${path}: ${data.reader.refusal ?? ''}.`);
      const tallies = scoreboard.tallies();
      const broken = REQUIREMENTS.find(({ id, level }) => decide(tallies[id], level, false).verdict === 'fail');
      const [finding] = tallies[broken?.id ?? '']?.findings ?? [];
      if (finding) throw new CannotJudge(`${path}:${finding.line ?? 1}: ${finding.message}.`);
      yield rows.splice(0);
    }
  } finally {
    closeSync(file);
  }
}

const keys = new WeakMap<Tag, string[]>();

/** For each variable of a row, what tells its series from all others. */
function keysOf({ tag, device }: Row): string[] {
  let known = keys.get(tag);
  if (!known) {
    known = tag.variables.map((variable) => JSON.stringify([device.fields.slice(0, 3), tag.kind, variable]));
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
        if (value !== undefined) yield { time: row.time, delta: row.delta, value, device: row.device.fields };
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
  const note = (path: string, row: Row): void => {
    const { time, tag, device } = row;
    for (const [column, { name, polling, aggregation }] of tag.variables.entries()) {
      const key = keysOf(row)[column] ?? '';
      let entry = index.get(key);
      if (!entry) {
        const files = new Map<string, number>();
        const names = [...device.fields.slice(0, 3), name];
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
