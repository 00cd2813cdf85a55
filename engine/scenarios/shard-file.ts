// shard.json: what `merge` needs of a shard, which is more than its report keeps. Every later release reads it, so within
// schema 1 fields are only added.
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CannotJudge } from '../../src/core/errors.js';
import { VERSION } from '../../src/core/package.js';
import { redacted } from '../../src/core/secrets.js';
import { readJsonFile } from '../../src/core/text-file.js';
import { writeAtomically } from '../../src/report/files.js';
import { type Findings, type Selection, type Shard, withTopic } from '../../src/report/report.js';
import { jsonText } from '../../src/report/text.js';
import type { ListedScenario, ScenarioRecord } from './parameters.js';

const NAME = 'shard.json';
const SCHEMA = 1;

interface Scope {
  suites: string[];
  selection: readonly ListedScenario[];
  /** What was asked for, and how that falls short of all scenarios. The first release wrote neither. */
  request?: Selection;
  narrowing?: string[];
}

export interface ShardContent extends Shard, Pick<Findings, 'problem' | 'crashes'> {
  /** What all shards of one run have in common. */
  run: Pick<Findings, 'seed' | 'strict' | 'subject' | 'tested' | 'knownFailures' | 'sources'> & Scope;
  records: ScenarioRecord[];
}

function checksumOf(content: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify(content ?? null))
    .digest('hex');
}

export function writeShardFile(
  out: string,
  shard: Shard,
  scope: Scope,
  findings: Findings & { records?: ScenarioRecord[] },
): void {
  const { seed, strict, subject, tested, knownFailures, sources, records = [], problem, crashes } = findings;
  const run = {
    seed,
    strict,
    subject,
    tested,
    knownFailures,
    sources,
    ...scope,
  };
  const content: ShardContent = redacted({ ...shard, run, records, problem, crashes });
  writeAtomically(out, {
    [NAME]: jsonText({ schema: SCHEMA, version: VERSION, sha256: checksumOf(content), content }),
  });
}

/** @param path is the output folder of a shard, or a file in it. */
export function readShardFile(path: string): ShardContent & { folder: string } {
  const folder = existsSync(path) && statSync(path).isFile() ? dirname(path) : path;
  const file = join(folder, NAME);
  if (existsSync(folder) && !existsSync(file))
    throw new CannotJudge(`${folder} holds no ${NAME}. Name the whole output folder of a run with --shard.`);
  const { schema = SCHEMA, version, sha256, content } = (readJsonFile(file) ?? {}) as Record<string, unknown>;
  if (sha256 !== checksumOf(content)) throw new CannotJudge(`${file} is not as wireproof wrote it.`);
  if (schema !== SCHEMA)
    throw new CannotJudge(`${file} is from wireproof ${String(version)}, and this is ${VERSION}. Merge it with that.`);
  const stored = content as ShardContent;
  return {
    ...stored,
    folder,
    records: stored.records.map((record) => ({ ...record, result: withTopic(record.result) })),
  };
}
