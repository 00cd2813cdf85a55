// `check`, `decode` and `encode` for the statistics files of the registries.
import type { Finding } from '../../core/finding.js';
import { FileChecker, Scoreboard } from '../../core/scoreboard.js';
import { counted } from '../../core/units.js';
import type { FileContext, FileJudge, Format, KnownFile, Listing } from '../../files/file-judge.js';
import type { YamlFile } from '../../live/yaml-file.js';
import { jsonText, plain } from '../../report/text.js';
import type { Line } from './line.js';
import { blocksOf, numberText, rangeText } from './ranges.js';
import { RirReader } from './reader.js';
import type { RecordChecks } from './records.js';
import { Union } from './union.js';
import { ASN, IPV6, STATUSES, TYPES } from './vocabulary.js';
import { addLineExcerpts } from '../../files/excerpts.js';
import { observationOf } from '../../files/observations.js';

export const formats: Format[] = ['text', 'jsonl'];

export function judge(context: FileContext): FileJudge {
  const union = new Union(context.scoreboard);
  return {
    async check({ input }) {
      const reader = union.readerFor(input.path);
      const damage = await input.feed((chunk) => reader.push(chunk));
      reader.finish(input.path);
      const { records, counts, extended, pooled, version } = reader.checks;
      const types = Object.fromEntries(TYPES.map((name, type) => [name, counts[type] ?? 0]));
      const parts = Object.entries(types).map(([name, count]) => `${count} ${name}`);
      const layout = extended ? 'extended format' : pooled > 0 ? "IANA's own layout" : 'older format';
      const summary = `${version?.registry ?? 'no version line'}, ${layout}, ${counted(records, 'record')}: ${parts.join(', ')}`;
      return { counts: { records, types }, summary, refusal: reader.refusal ?? damage };
    },
    finish() {
      union.checkOverlaps();
      if (context.gaps)
        context.observations.push(
          observationOf('gap', union.gaps(), (total) => `${counted(total, 'range')} that no file covers`),
        );
      if (context.suites.includes('mrt')) context.unassigned = union.unassigned();
    },
  };
}

function lineOf(line: Line, number: number, { first, last, poolStatus }: RecordChecks, format: Format): string {
  const [registry, cc, , start, value, date, seventh, eighth, ...extensions] = Array.from(
    { length: line.count },
    (_, field) => line.text(field),
  );
  const [status, id] = poolStatus < 0 ? [seventh, eighth] : [STATUSES[poolStatus], seventh?.toLowerCase()];
  const type = line.among(2, TYPES);
  const [from = 0n, to = 0n] = [first, last].map((words) =>
    words.subarray(0, type === IPV6 ? 4 : 1).reduce((sum, word) => (sum << 32n) | BigInt(word), 0n),
  );
  const cidr = type === ASN ? undefined : blocksOf(type, from, to);
  const words = { registry: registry?.toLowerCase(), cc: cc?.toUpperCase(), type: TYPES[type] };
  if (format === 'text') {
    const range = rangeText(type, from, to) + (cidr && cidr.length > 1 ? ` (${cidr.join(' ')})` : '');
    return plain(
      [words.registry, words.cc || '-', words.type, range, date || '-', status?.toLowerCase(), id, ...extensions]
        .join(' ')
        .trimEnd(),
    );
  }
  const end = type === ASN ? String(to) : numberText(type, to);
  return jsonText({
    line: number,
    ...words,
    start,
    value: Number(value),
    end,
    cidr,
    date,
    status: status?.toLowerCase(),
    id,
    extensions: extensions.length > 0 ? extensions : undefined,
  });
}

export async function decode({ input }: KnownFile, format: Format, listing: Listing): Promise<string | undefined> {
  let unreadable = 0;
  const reader: RirReader = new RirReader(new FileChecker(new Scoreboard(), input.path, 'line'), {
    onRecord: (line, number, hasRange) =>
      hasRange ? listing.line(lineOf(line, number, reader.checks, format)) : unreadable++,
  });
  const damage = await input.feed(async (chunk) => reader.push(chunk) && listing.flush());
  reader.finish();
  const faults = [
    damage ?? reader.missing,
    unreadable > 0 && `${counted(unreadable, 'record')} could not be read. "wireproof check" says why`,
  ];
  return reader.refusal ?? (faults.filter(Boolean).join('; ') || undefined);
}

export async function encode(file: YamlFile): Promise<string> {
  return (await import('./vectors.js')).encodeFile(file);
}

export function addExcerpts({ input }: KnownFile, findings: Finding[]): Promise<void> {
  return addLineExcerpts(input, findings);
}
