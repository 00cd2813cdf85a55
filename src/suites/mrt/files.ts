// `check`, `decode` and `encode` for MRT files.
import type { Finding } from '../../core/finding.js';
import { FileChecker, Scoreboard } from '../../core/scoreboard.js';
import { counted } from '../../core/units.js';
import type { FileContext, FileJudge, Format, KnownFile, Listing } from '../../files/file-judge.js';
import type { YamlFile } from '../../live/yaml-file.js';
import { jsonText, plain } from '../../report/text.js';
import { BgpdumpFormat } from './bgpdump-format.js';
import { HEADER_SIZE, recordName } from './codes.js';
import { FieldCollector, textOf } from './describe.js';
import { MrtReader } from './reader.js';
import { UnassignedUse } from './unassigned.js';
import { hexLines, octetsAt } from '../../files/excerpts.js';
import { observationOf } from '../../files/observations.js';

export const formats: Format[] = ['text', 'jsonl', 'bgpdump'];

const KINDS_NAMED = 8;
/** Of a record in a report. */
const [OCTETS_DECODED, OCTETS_SHOWN, LINES_SHOWN] = [128 * 1024, 192, 12];

function unreadOf({ lost, unreadable, unread }: MrtReader): string[] {
  return [
    lost,
    unreadable > 0 ? `${counted(unreadable, 'record')} could not be read in full` : undefined,
    unread.text && `wireproof does not look into ${unread.text}`,
  ].filter((part) => part !== undefined);
}

export function judge({ scoreboard, unassigned, observations }: FileContext): FileJudge {
  const use = unassigned && new UnassignedUse(unassigned);
  return {
    async check({ input }) {
      const reader = new MrtReader(new FileChecker(scoreboard, input.path, 'offset'), use);
      reader.finish(await input.feed((chunk) => reader.push(chunk)));
      const { records, counts, lost } = reader;
      const kinds = counts
        .slice(0, KINDS_NAMED)
        .map(([type, subtype, count]) => `${count} ${recordName(type, subtype)}`);
      return {
        counts: {
          records,
          types: Object.fromEntries(counts.map(([type, subtype, count]) => [`${type}/${subtype}`, count])),
        },
        summary: `${counted(records, 'record')}${records > 0 ? `: ${kinds.join(', ')}` : ''}${counts.length > KINDS_NAMED ? ', …' : ''}`,
        refusal: records === 0 && lost === undefined ? 'it is empty' : undefined,
        unread: unreadOf(reader),
      };
    },
    finish() {
      if (!use) return;
      observations.push(
        observationOf(
          'unassigned-route',
          use.routes.values(),
          (total) => `${counted(total, 'route')} in available or reserved space`,
        ),
        observationOf(
          'unassigned-origin',
          use.origins.values(),
          (total) => `${counted(total, 'origin AS number')} in available or reserved space`,
        ),
      );
    },
  };
}

export async function decode({ input }: KnownFile, format: Format, listing: Listing): Promise<string | undefined> {
  const lines = format === 'bgpdump' ? new BgpdumpFormat() : undefined;
  const visitor =
    lines ??
    new FieldCollector((fields) =>
      listing.line(format === 'jsonl' ? jsonText(fields) : plain(textOf(fields).join('\n'))),
    );
  const reader = new MrtReader(new FileChecker(new Scoreboard(), input.path, 'offset'), visitor);
  const damage = await input.feed(async (chunk) => {
    const framed = reader.push(chunk);
    return (await listing.flush(lines?.output.take())) && framed;
  });
  reader.finish(damage);
  const { lost, skipped, unreadable } = reader;
  const leftOut = lines?.leftOut.text;
  const faults = [
    lost,
    skipped,
    unreadable > 0 && `${counted(unreadable, 'record')} could not be read in full. "wireproof check" says why`,
    leftOut && `--format bgpdump has no line for ${leftOut}. Use --format text or jsonl`,
  ];
  return faults.filter(Boolean).join('; ') || undefined;
}

export async function addExcerpts({ input }: KnownFile, findings: Finding[]): Promise<void> {
  const offsets = findings.map(({ offset = 0 }) => offset);
  const starts = await octetsAt(input, offsets, OCTETS_DECODED);
  for (const [index, finding] of findings.entries()) {
    const [start = Buffer.alloc(0), offset = 0] = [starts[index], offsets[index]];
    const record = start.subarray(0, HEADER_SIZE + (start.length < HEADER_SIZE ? 0 : start.readUInt32BE(8)));
    const decoded: string[] = [];
    // Without its peer table a sound RIB record counts as unreadable.
    const visitor = new FieldCollector((fields) =>
      decoded.push(...textOf({ ...fields, offset, unreadable: undefined }).slice(0, LINES_SHOWN)),
    );
    new MrtReader(new FileChecker(new Scoreboard(), input.path, 'offset'), visitor).push(record);
    const lines = [...decoded, ...hexLines(record.subarray(0, OCTETS_SHOWN), offset)];
    finding.excerpt = { lines: lines.map((text) => ({ text: text.slice(0, 400) })) };
  }
}

export async function encode(file: YamlFile): Promise<Buffer> {
  return (await import('./vectors.js')).encodeFile(file);
}
