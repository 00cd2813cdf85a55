// `check`, `decode` and `encode` for MRT files.
import { FileAccount, Ledger } from '../../src/core/ledger.js';
import { counted } from '../../src/core/units.js';
import type { YamlFile } from '../../src/live/yaml-file.js';
import { plain } from '../../src/report/text.js';
import { BgpdumpFormat } from '../../src/suites/mrt/bgpdump-format.js';
import { recordName } from '../../src/suites/mrt/codes.js';
import { FieldCollector, textOf } from '../../src/suites/mrt/describe.js';
import { MrtReader } from '../../src/suites/mrt/reader.js';
import { UnassignedUse } from '../../src/suites/mrt/unassigned.js';
import type { Listing } from '../listing.js';
import { observationOf } from '../observations.js';
import type { Checking, FileChecker, Format, KnownFile } from '../suite.js';

export const formats: Format[] = ['text', 'jsonl', 'bgpdump'];

const KINDS_NAMED = 8;

export function checker({ ledger, unassigned, observations }: Checking): FileChecker {
  const use = unassigned && new UnassignedUse(unassigned);
  return {
    async check({ input }) {
      const reader = new MrtReader(new FileAccount(ledger, input.path, 'offset'), use);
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
  const visitor =
    format === 'bgpdump'
      ? new BgpdumpFormat((line) => listing.line(line))
      : new FieldCollector((fields) =>
          listing.line(format === 'jsonl' ? JSON.stringify(fields) : plain(textOf(fields).join('\n'))),
        );
  const reader = new MrtReader(new FileAccount(new Ledger(), input.path, 'offset'), visitor);
  reader.finish(await input.feed(async (chunk) => reader.push(chunk) && listing.flush()));
  const { lost, unreadable } = reader;
  return (
    lost ??
    (unreadable > 0
      ? `${counted(unreadable, 'record')} could not be read in full. "wireproof check" says why`
      : undefined)
  );
}

export async function encode(file: YamlFile): Promise<Buffer> {
  return (await import('../../src/suites/mrt/vectors.js')).encodeFile(file);
}
