// The shape of report.json, for reading one and for its JSON Schema. Fields that a later release adds are let through.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { attempt, CannotJudge } from '../core/errors.js';
import { readJsonFile } from '../core/text-file.js';
import { VERDICTS } from '../core/verdicts.js';
import { type Report, type StoredScenario, withTopic } from './report.js';

const { object, array } = z;
const [text, count, flag] = [z.string(), z.int().nonnegative(), z.boolean()];
const texts = z.record(text, text);
const anyObject = z.record(text, z.unknown());
const verdict = z.enum(VERDICTS);
const hash = text.regex(/^[0-9a-f]{64}$/);

const row = object({
  ...{ frame: count, time: z.number(), sender: text, source: text, destination: text, name: text, summary: text },
  ...{ count, marked: flag.optional() },
});

const finding = object({
  ...{ message: text, role: text },
  ...object({
    ...{ address: text, frame: count, inFile: object({ path: text, frame: count }) },
    ...{ path: text, offset: count, line: count, weak: flag, scenario: text, repeat: text, evidence: text },
    ...{ location: text, step: count },
    excerpt: object({
      packets: array(row),
      fields: texts,
      octets: object({
        start: count,
        hex: text,
        length: count,
        marks: array(object({ name: text, offset: count, length: count })),
      }),
      lines: array(object({ text, marked: flag.optional() })),
    }).partial(),
  }).partial().shape,
});

const requirement = object({
  ...{ id: text, document: text, section: text, level: z.enum(['must', 'should', 'may']), role: text, statement: text },
  check: z.enum(['judge', 'scenario', 'missing', 'none']),
  ...{ verdict, reason: text.optional(), knownFailure: text.optional() },
  checked: count.describe('The occasions on which it was put to the test.'),
  totalFindings: count,
  findings: array(finding).describe('The first 10.'),
});

const series = object({
  name: text,
  style: z.enum(['line', 'steps', 'dots', 'crosses']),
  points: array(z.tuple([z.number(), z.number()]).meta({ minItems: 2, maxItems: 2 })),
});

const conversation = object({
  ...{ suite: text, summary: text, firstFrame: count, parties: texts, judged: flag, notes: array(text) },
  incomplete: array(text).optional(),
  measurements: anyObject,
  charts: array(object({ title: text, unit: text, start: z.number(), series: array(series) })).optional(),
  ...{ scenario: text.optional(), evidence: text.optional() },
});

const stored = { path: text, sha256: hash.optional() };
const input = z.union([
  object({
    ...stored,
    kind: z.literal('capture'),
    firstFrame: count,
    counts: object({ frames: count, udp: count, tcp: count }),
  }),
  object({
    ...stored,
    kind: text,
    summary: text,
    counts: object({ records: count, types: z.record(text, count).optional() }),
  }),
]);

/** The first release did not write these fields. */
type StoredReport = Omit<Report, 'completeness' | 'selection' | 'scenarios'> &
  Partial<Pick<Report, 'completeness' | 'selection'>> & { scenarios: StoredScenario[] };

export const REPORT_SCHEMA = object({
  schema: z.literal(1),
  verdict: z.enum(['pass', 'warn', 'fail', 'inconclusive']),
  completeness: object({
    ...{ complete: flag, reasons: array(text), required: flag.optional() },
    blindSpots: array(object({ reason: text, requirements: array(text) })).optional(),
  }).optional(),
  selection: object({ features: array(text), tags: text.optional(), failed: text.optional() }).optional(),
  problem: text.optional().describe('Why the exit status is 2.'),
  tool: object({ name: z.literal('wireproof'), version: text }),
  subject: object({
    description: text,
    ...object({ lab: text, product: text, firmware: text, serial: text, profile: anyObject }).partial().shape,
  }),
  strict: flag,
  seed: count.optional(),
  seeds: object({ first: count, count, failing: array(count) }).optional(),
  shard: object({ index: count, count }).optional(),
  inputs: array(input),
  sources: array(object({ path: text, sha256: hash })).optional(),
  warnings: array(text),
  requirements: array(requirement),
  scenarios: array(
    object({
      ...{ name: text, location: text, verdict, reason: text.optional() },
      ...{ requirements: array(text), evidence: text.optional() },
      ...object({ topicVerdict: verdict, topicReason: text, otherFaults: array(text), steps: array(text) }).partial()
        .shape,
    }),
  ),
  conversations: array(conversation),
  crashes: array(object({ ending: text, scenario: text.optional(), output: text.optional() })),
  evidence: array(
    object({
      path: text,
      port: count,
      frames: count,
      complete: flag,
      holdsLogin: flag,
      madeUpHeaders: flag.optional(),
      copied: flag.optional(),
      renumbered: flag.optional(),
    }),
  ).optional(),
  differences: array(object({ frame: count, what: text, recorded: text, live: text })).optional(),
  observations: array(object({ kind: text, summary: text, total: count, items: array(text) })).optional(),
}) satisfies z.ZodType<StoredReport>;

const NOT_RECORDED = { complete: false, reasons: ['the report does not record how much was looked at'] };

/** @param given is a report.json, or its folder. */
export function readReport(given: string): Report {
  const path = attempt(`cannot read ${given}`, () => statSync(given)).isDirectory()
    ? join(given, 'report.json')
    : given;
  const { data, error } = REPORT_SCHEMA.safeParse(readJsonFile(path));
  if (data)
    return {
      completeness: NOT_RECORDED,
      selection: { features: [] },
      ...data,
      scenarios: data.scenarios.map(withTopic),
    };
  const [issue] = error.issues;
  const place = issue?.path.join('.') || 'the top';
  throw new CannotJudge(`${path} is not a report.json of schema 1. At ${place}: ${issue?.message ?? ''}.`);
}
