// The suites that judge files, as their scenarios see them. A seeded defect is a vector that breaks a requirement.
import { FileAccount, type Ledger } from '../../src/core/ledger.js';
import type { Requirement } from '../../src/core/requirements.js';
import type { Input } from '../../src/input/octet-source.js';
import { VectorShelf } from '../../src/live/vector-files.js';
import { inspect } from '../../src/suites/mil47001/inspection.js';
import { recordOutcomes } from '../../src/suites/mil47001/judge/context.js';
import { readPduFile } from '../../src/suites/mil47001/pdu-file.js';
import { REQUIREMENTS as HEADER_REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { encodeRecord } from '../../src/suites/mrt/encode.js';
import { MrtReader } from '../../src/suites/mrt/reader.js';
import { REQUIREMENTS as MRT_REQUIREMENTS } from '../../src/suites/mrt/requirements.js';
import { VECTOR_FILE as MRT_VECTORS } from '../../src/suites/mrt/vectors.js';
import { encodeStatistics } from '../../src/suites/rir/encode.js';
import { REQUIREMENTS as RIR_REQUIREMENTS } from '../../src/suites/rir/requirements.js';
import { Union } from '../../src/suites/rir/union.js';
import { VECTOR_FILE as RIR_VECTORS } from '../../src/suites/rir/vectors.js';
import { VECTORS as HEADER_VECTORS } from '../mil47001/codec.js';

export type Source = Pick<Input, 'path' | 'name' | 'feed' | 'whole'>;

export interface FileFormat {
  catalogue: readonly Requirement[];
  shelf: { bundled: { name: string; breaks: string[]; warns: string[] }[] };
  sourcesOf(vector: string): Source[];
  /** Returns why it could not be done, if so. */
  judge: (sources: Source[], ledger: Ledger) => Promise<string | undefined>;
}

function inMemory(path: string, content: Buffer | string): Source {
  const octets = Buffer.from(content);
  return {
    path,
    name: path,
    whole: () => Promise.resolve(octets),
    feed: (take) => Promise.resolve(take(octets)).then(() => undefined),
  };
}

const mrtShelf = new VectorShelf('mrt', MRT_VECTORS);
const rirShelf = new VectorShelf('rir', RIR_VECTORS);

export const FORMATS = {
  mil47001: {
    catalogue: HEADER_REQUIREMENTS,
    shelf: HEADER_VECTORS,
    sourcesOf: (name) => [inMemory(name, HEADER_VECTORS.named(name).octets)],
    async judge([source], ledger) {
      if (!source) return undefined;
      const { outcomes, refusal } = inspect(await readPduFile(source));
      recordOutcomes(ledger, outcomes, (bit) => ({ role: 'file', path: source.path, offset: bit >> 3 }));
      return refusal;
    },
  },
  mrt: {
    catalogue: MRT_REQUIREMENTS,
    shelf: mrtShelf,
    sourcesOf(name) {
      const { octets, records } = mrtShelf.named(name);
      return [inMemory(name, octets ?? Buffer.concat(records.map(encodeRecord)))];
    },
    async judge(sources, ledger) {
      for (const source of sources) {
        const reader = new MrtReader(new FileAccount(ledger, source.path, 'offset'));
        reader.finish(await source.feed((chunk) => reader.push(chunk)));
      }
      return undefined;
    },
  },
  rir: {
    catalogue: RIR_REQUIREMENTS,
    shelf: rirShelf,
    sourcesOf(name) {
      const vector = rirShelf.named(name);
      const { fileName, text = encodeStatistics(vector), beside } = vector;
      return [inMemory(fileName, text), ...(beside ? [inMemory('beside', encodeStatistics(beside))] : [])];
    },
    async judge(sources, ledger) {
      const union = new Union(ledger);
      for (const source of sources) {
        const reader = union.readerFor(source.path);
        const damage = await source.feed((chunk) => reader.push(chunk));
        reader.finish(source.path);
        if (reader.refusal ?? damage) return `${source.path}: ${reader.refusal ?? damage ?? ''}`;
      }
      union.checkOverlaps();
      return undefined;
    },
  },
} satisfies Record<string, FileFormat>;

/** The vectors whose names have no blank. Each is about the first requirement that it breaks or warns on. */
export function defectsOf(suite: keyof typeof FORMATS): { name: string; breaks: string; roles: string[] }[] {
  return FORMATS[suite].shelf.bundled.flatMap(({ name, breaks: [broken], warns: [warned] }) => {
    const breaks = broken ?? warned;
    return breaks === undefined || name.includes(' ') ? [] : { name, breaks, roles: ['file'] };
  });
}
