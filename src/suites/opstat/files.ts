// `check` and `decode` for RFC 1404 files.
import { excerpt } from '../../core/excerpt.js';
import type { Finding } from '../../core/finding.js';
import { FileChecker, Scoreboard } from '../../core/scoreboard.js';
import { counted } from '../../core/units.js';
import type { FileContext, FileJudge, Format, KnownFile, Listing } from '../../files/file-judge.js';
import { jsonText, plain } from '../../report/text.js';
import { DataFile } from './data-file.js';
import type { Row } from './data-reader.js';
import { DataSet } from './data-set.js';
import { dateAndTime } from './protocol.js';
import { addLineExcerpts } from '../../files/excerpts.js';

export const formats: Format[] = ['text', 'jsonl'];

const FILES_NAMED = 5;

interface Reading {
  rows: number;
  summary: string;
  refusal: string | undefined;
  /** What the set of files lacks, or what could not be judged for want of a description. */
  unread: string[];
  leftOut: string | undefined;
}

function askFor(names: ReadonlySet<string>): string {
  const list = [...names].slice(0, FILES_NAMED).map(excerpt).join(', ') + (names.size > FILES_NAMED ? ', …' : '');
  return `it has no data section, and its labels put the data in ${list}. Name ${names.size > 1 ? 'those files' : 'that file'} as well`;
}

/** @param more is asked after each chunk whether to go on. */
async function read(
  { input, named = [input] }: KnownFile,
  scoreboard: Scoreboard,
  onRow?: (row: Row) => void,
  more = (): Promise<boolean> | boolean => true,
): Promise<Reading> {
  const set = await DataSet.of(named);
  const part = set.partOf(input.path);
  const data = new DataFile(new FileChecker(scoreboard, input.path, 'line'), onRow, part);
  const damage = await input.feed((chunk) => data.push(chunk) && more());
  if (damage === undefined) data.finish();
  const { rows, devices, refusal, leftOut, undescribedAt, onlyData, endsWithoutData, outline } = data.reader;
  const pointsOn = part.header && (outline.sections.some((each) => 'file' in each) || set.devicesInUse === input.path);
  const unread = [
    part.missing.size > 0 && askFor(part.missing),
    endsWithoutData && !pointsOn && 'no data section follows its last label or device section',
    undescribedAt !== undefined &&
      `the data from line ${undescribedAt} on have no sound device section, and were not read`,
  ];
  const lone =
    'it has only data sections, which cannot be read without their label and device section. Name the header file whose label names this file as well';
  return {
    rows,
    summary: part.header
      ? `RFC 1404 header, ${counted(devices, 'device section')}`
      : `RFC 1404 data, ${counted(rows, 'row')} ${devices === 0 && part.descriptions.length > 0 ? 'that a header file describes' : `in ${counted(devices, 'device section')}`}`,
    refusal: refusal ?? damage ?? (onlyData ? lone : undefined),
    unread: unread.filter((each) => each !== false),
    leftOut: leftOut ?? (rows === 0 && !part.header ? 'it has no rows' : undefined),
  };
}

export function judge({ scoreboard }: FileContext): FileJudge {
  return {
    async check(file) {
      const { rows, summary, refusal, unread } = await read(file, scoreboard);
      return { counts: { records: rows }, summary, refusal, unread };
    },
  };
}

function linesOf({ at, time, device, tag, delta, values }: Row, format: Format): string[] {
  const [network, router, link] = device.fields;
  const moment = `${dateAndTime(time).join('T')}Z`;
  return tag.variables.map(({ name, polling, aggregation }, index) =>
    format === 'text'
      ? plain([moment, network, router, link, name, tag.kind, `${aggregation}s`, values[index]].join(' '))
      : jsonText({
          line: at,
          time: moment,
          network,
          router,
          link,
          variable: name,
          class: tag.kind,
          polling,
          aggregation,
          delta,
          value: values[index],
        }),
  );
}

export async function decode(file: KnownFile, format: Format, listing: Listing): Promise<string | undefined> {
  let shown = 0;
  const show = (row: Row): void => {
    shown++;
    for (const line of linesOf(row, format)) listing.line(line);
  };
  const { rows, refusal, unread, leftOut } = await read(file, new Scoreboard(), show, () => listing.flush());
  const faults = [
    unread[0] ?? leftOut,
    rows > shown && `${counted(rows - shown, 'row')} could not be read. "wireproof check" says why`,
  ];
  return refusal ?? (faults.filter(Boolean).join('; ') || undefined);
}

export function addExcerpts({ input }: KnownFile, findings: Finding[]): Promise<void> {
  return addLineExcerpts(input, findings);
}
