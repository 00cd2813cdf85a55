// `check`, `decode` and `encode` for a file with one PDU.
import { CannotJudge } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { stringify } from 'yaml';
import type { Scoreboard } from '../../core/scoreboard.js';
import { counted } from '../../core/units.js';
import type { FileContext, FileJudge, Format, KnownFile, Listing } from '../../files/file-judge.js';
import { type YamlFile } from '../../live/yaml-file.js';
import { jsonText, plain } from '../../report/text.js';
import { pduOutcomes } from './basic/pdu-rules.js';
import { APPLICATION_PORT, nameOf } from './codes.js';
import { describeApplicationPdu, describeSegment, fieldsOfApplicationPdu, fieldsOfSegment } from './describe.js';
import { encodeFields } from './document.js';
import { type ApplicationPdu, decodeApplicationPdu, type Placement } from './header-codec.js';
import { udpPayloadOf } from './framed-pdu.js';
import { inspect, isCredible, type Outcome } from './inspection.js';
import { recordOutcomes } from './judge/context.js';
import { rulesShownBy } from './judge/segmentation-drafts.js';
import { octetsIn, readPduFile } from './pdu-file.js';
import { segmentOutcomes } from './segment-rules.js';
import { decodeSegment, headerIn, placementsOf, SEGMENT_NAMES } from './segments.js';
import { FIELD_FILE } from './vectors.js';

export const formats: Format[] = ['text', 'jsonl', 'yaml'];

const FIELDS_AROUND = 12;

interface FileReading {
  check(scoreboard: Scoreboard): { summary: string; refusal?: string };
  /** The lines of `decode`, and what stopped the decoding, if anything did. */
  decode(format: Format): { lines: string[]; fault?: string };
}

function lineOf({ bit, bits, path, indicator, value, codes }: Placement): string {
  const meaning = codes && typeof value === 'number' ? ` (${nameOf(codes, value)})` : '';
  return plain(
    `${String(bit).padStart(5)} ${String(bits).padStart(5)}  ${`${path} ${indicator ?? ''}`.padEnd(44)} ${JSON.stringify(value)}${meaning}`,
  );
}

function listing(format: string, placements: Placement[], fields: object | undefined, footer: string[]): string[] {
  if (format === 'yaml') return fields ? [stringify({ suite: 'mil47001', ...fields }, { lineWidth: 0 }).trimEnd()] : [];
  if (format === 'text') return ['  bit  bits  field', ...placements.map(lineOf), ...footer];
  return placements.map(({ codes, ...place }) => jsonText({ ...place, meaning: codes?.[Number(place.value)] }));
}

function record(scoreboard: Scoreboard, path: string, outcomes: Outcome[]): void {
  recordOutcomes(scoreboard, outcomes, (bit) => ({ role: 'file', path, offset: bit >> 3 }));
}

/** An acknowledgment has no body, whatever its size says. */
function shortfallOf({ header, userData }: ApplicationPdu): string | undefined {
  const stated = header.messages.reduce((sum, { size = 0, response }) => sum + (response ? 0 : size), 0);
  return stated > userData.length
    ? `its Message Size calls for ${counted(stated, 'octet')} of user data, and it ends after ${userData.length}`
    : undefined;
}

function applicationReading(path: string, data: Buffer): FileReading {
  return {
    check(scoreboard) {
      const { pdu, outcomes, refusal } = inspect(data);
      record(scoreboard, path, outcomes);
      return {
        summary: pdu ? describeApplicationPdu(pdu) : 'a header that cannot be read to its end',
        refusal,
      };
    },
    decode(format) {
      const { pdu, stop, placements } = decodeApplicationPdu(data);
      const footer = pdu ? [`${counted(pdu.userData.length, 'octet')} of user data`] : [];
      const lines = listing(format, placements, pdu && fieldsOfApplicationPdu(pdu), footer);
      return { lines, fault: pdu ? shortfallOf(pdu) : stop.message };
    },
  };
}

/** The rules are those of revision B, unless the user or a header in the segment says that it is of D. */
function segmentReading(path: string, data: Buffer, ofD: boolean): FileReading {
  const segment = decodeSegment(data);
  const outcomesOf = ofD || rulesShownBy(headerIn(segment)) === 'D' ? pduOutcomes : segmentOutcomes;
  return {
    check(scoreboard) {
      record(scoreboard, path, outcomesOf(segment, data.length));
      return {
        summary: typeof segment === 'string' ? segment : `${SEGMENT_NAMES[segment.type]}: ${describeSegment(segment)}`,
      };
    },
    decode(format) {
      if (typeof segment === 'string') return { lines: [], fault: segment };
      const headerSize = 4 * (segment.headerLength ?? 0);
      return {
        lines: listing(format, placementsOf(segment), fieldsOfSegment(segment), [
          `${counted(segment.data?.length ?? 0, 'octet')} of data`,
        ]),
        fault:
          headerSize > data.length
            ? `it ends after ${data.length} of the ${headerSize} octets that HLEN gives its header`
            : undefined,
      };
    },
  };
}

/** The layer is told by the port inside. */
async function read({ input, kind }: KnownFile): Promise<FileReading & { framed: boolean }> {
  const { path } = input;
  const content = await readPduFile(input);
  const data = udpPayloadOf(input.name, content) ?? content;
  const hasPort = data.length >= 4 && [data.readUInt16BE(0), data.readUInt16BE(2)].includes(APPLICATION_PORT);
  const sound = (): boolean =>
    segmentOutcomes(decodeSegment(data), data.length).every(({ fault }) => fault === undefined);
  const isSegment = kind.endsWith('-segment') || (hasPort && (sound() || !decodeApplicationPdu(data).pdu));
  const reading = isSegment
    ? segmentReading(path, data, kind === 'mil47001-d1-segment')
    : applicationReading(path, data);
  return { ...reading, framed: data !== content };
}

/** Any octets are some header, so it takes hexadecimal text, and a header that noise would not give. */
export function claims(start: Buffer): boolean {
  try {
    const content = octetsIn('', start);
    return content !== start && isCredible(inspect(udpPayloadOf('', content) ?? content));
  } catch (error) {
    if (error instanceof CannotJudge) return false;
    throw error;
  }
}

export function judge({ scoreboard }: FileContext): FileJudge {
  return {
    async check(file) {
      const reading = await read(file);
      const { summary, refusal } = reading.check(scoreboard);
      return {
        counts: { records: 1 },
        summary: reading.framed ? `in the UDP payload of a frame, ${summary}` : summary,
        refusal,
      };
    },
  };
}

export async function decode(file: KnownFile, format: Format, output: Listing): Promise<string | undefined> {
  const { lines, fault } = (await read(file)).decode(format);
  for (const line of lines) output.line(line);
  return fault;
}

export async function addExcerpts(file: KnownFile, findings: Finding[]): Promise<void> {
  const [heading = '', ...rows] = (await read(file)).decode('text').lines;
  for (const finding of findings) {
    const bit = /\bbit (\d+):/.exec(finding.message)?.[1];
    const lines = rows.map((text) => ({
      text,
      marked: /^ *(\d+) +\d+ /.exec(text)?.[1] === (bit ?? ''),
    }));
    const first = Math.max(0, lines.findIndex(({ marked }) => marked) - FIELDS_AROUND);
    finding.excerpt = { lines: [{ text: heading }, ...lines.slice(first, first + 2 * FIELDS_AROUND)] };
  }
}

export function encode(file: YamlFile): Buffer {
  const octets = encodeFields(file.parse(FIELD_FILE));
  if (!octets) throw file.errorAt(['header'], 'give either header, with any userData, or segment.');
  return octets;
}
