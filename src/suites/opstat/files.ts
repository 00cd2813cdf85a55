// `check` and `decode` for RFC 1404 files.
import type { Finding } from '../../core/finding.js';
import { FileChecker, Scoreboard } from '../../core/scoreboard.js';
import { counted } from '../../core/units.js';
import type { FileContext, FileJudge, Format, KnownFile, Listing } from '../../files/file-judge.js';
import { jsonText, plain } from '../../report/text.js';
import { DataFile } from './data-file.js';
import type { Row } from './data-reader.js';
import { dateAndTime } from './protocol.js';
import { addLineExcerpts } from '../../files/excerpts.js';

export const formats: Format[] = ['text', 'jsonl'];

export function judge({ scoreboard }: FileContext): FileJudge {
  return {
    async check({ input }) {
      const data = new DataFile(new FileChecker(scoreboard, input.path, 'line'));
      const damage = await input.feed((chunk) => data.push(chunk));
      if (damage === undefined) data.finish();
      const { rows, devices, refusal } = data.reader;
      const summary = `RFC 1404 data, ${counted(rows, 'row')} in ${counted(devices, 'device section')}`;
      return { counts: { records: rows }, summary, refusal: refusal ?? damage };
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

export async function decode({ input }: KnownFile, format: Format, listing: Listing): Promise<string | undefined> {
  let shown = 0;
  const data = new DataFile(new FileChecker(new Scoreboard(), input.path, 'line'), (row) => {
    shown++;
    for (const line of linesOf(row, format)) listing.line(line);
  });
  const damage = await input.feed(async (chunk) => data.push(chunk) && listing.flush());
  data.finish();
  const { rows, refusal } = data.reader;
  const left =
    rows > shown || rows === 0 ? 'some rows, or all, could not be read. "wireproof check" says why' : undefined;
  return refusal ?? damage ?? left;
}

export function addExcerpts({ input }: KnownFile, findings: Finding[]): Promise<void> {
  return addLineExcerpts(input, findings);
}
