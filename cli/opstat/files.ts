// `check` and `decode` for RFC 1404 files.
import type { Finding } from '../../src/core/finding.js';
import { FileAccount, Ledger } from '../../src/core/ledger.js';
import { counted } from '../../src/core/units.js';
import { jsonText, plain } from '../../src/report/text.js';
import { DataFile } from '../../src/suites/opstat/data-file.js';
import type { Row } from '../../src/suites/opstat/data-reader.js';
import { dateAndTime } from '../../src/suites/opstat/protocol.js';
import { addLineExcerpts } from '../file-excerpts.js';
import type { Listing } from '../listing.js';
import type { Checking, FileChecker, Format, KnownFile } from '../suite.js';

export const formats: Format[] = ['text', 'jsonl'];

export function checker({ ledger }: Checking): FileChecker {
  return {
    async check({ input }) {
      const data = new DataFile(new FileAccount(ledger, input.path, 'line'));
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
  const data = new DataFile(new FileAccount(new Ledger(), input.path, 'line'), (row) => {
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
