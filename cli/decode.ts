import { isCapture } from '../src/capture/capture-file.js';
import { formatEndpoint } from '../src/core/datagram.js';
import { CannotJudge } from '../src/core/errors.js';
import { Ledger } from '../src/core/ledger.js';
import { SECOND } from '../src/core/units.js';
import { Input } from '../src/input/octet-source.js';
import { jsonText, plain } from '../src/report/text.js';
import { readInto } from './captures.js';
import { identify } from './files.js';
import type { PortFlags } from './flags.js';
import { flattened } from './flattened.js';
import { Listing } from './listing.js';
import type { DecodedPdu, Format } from './suite.js';
import { TRAFFIC_SUITES } from './suites.js';

export interface DecodeFlags extends PortFlags {
  as?: string;
  format: Format;
  full?: boolean;
}

function fieldLines(fields: object): string[] {
  return flattened(fields).map(([name, value]) => `         ${name.padEnd(22)} ${value}`);
}

function textOf({ packet, describe }: DecodedPdu, start: number, full: boolean): string {
  const { name, summary, fields } = describe();
  const time = ((packet.time - start) / SECOND).toFixed(6);
  const ends = `${formatEndpoint(packet.source)} > ${formatEndpoint(packet.destination)}`;
  const line = `${String(packet.frame).padStart(7)} ${time.padStart(11)}  ${ends}  ${name}: ${summary}`;
  return plain(full && fields ? [line, ...fieldLines(fields)].join('\n') : line);
}

function jsonOf({ packet, sender, describe }: DecodedPdu, suite: string, full: boolean): string {
  const { name, summary, fields } = describe();
  const { frame, time, length } = packet;
  const ends = { source: formatEndpoint(packet.source), destination: formatEndpoint(packet.destination) };
  return jsonText({
    frame,
    time: time / SECOND,
    ...ends,
    suite,
    sender,
    pdu: name,
    length,
    summary,
    fields: full ? fields : undefined,
  });
}

async function decodeCaptures(sources: Input[], { format, full = false, port }: DecodeFlags): Promise<void> {
  if (format !== 'text' && format !== 'jsonl')
    throw new CannotJudge(`--format ${format} is not for a capture. Use --format jsonl --full.`);
  const suites = await Promise.all(
    TRAFFIC_SUITES.map(async ({ name, traffic }) => ({ name, support: await traffic.captures() })),
  );
  const listing = new Listing();
  let start: number | undefined;
  // The judges tell the suites' traffic from the rest. Their findings are not wanted here.
  const { warnings, problem } = await readInto(
    sources,
    () =>
      suites.map(({ name, support }) =>
        support.judge({ ledger: new Ledger(), ports: port?.[name] ?? [] }, (pdu) =>
          listing.line(format === 'jsonl' ? jsonOf(pdu, name, full) : textOf(pdu, (start ??= pdu.packet.time), full)),
        ),
      ),
    () => listing.flush(),
  );
  if (!(await listing.flush())) return;
  for (const warning of warnings) process.stderr.write(`warning: ${plain(warning)}\n`);
  if (problem !== undefined) throw new CannotJudge(problem);
}

export async function decode(paths: string[], flags: DecodeFlags): Promise<void> {
  const { format } = flags;
  const sources = paths.map((path) => new Input(path));
  // A live capture in a pipe is decoded as it comes.
  if (flags.as === undefined && sources[0] && isCapture(await sources[0].start(4)))
    return decodeCaptures(sources, flags);
  if (format === 'yaml' && paths.length > 1) throw new CannotJudge('--format yaml is for a single file. Name one.');
  const listing = new Listing();
  for (const source of sources) {
    const file = await identify(source, flags.as);
    const { formats } = file.support;
    if (!formats.includes(format))
      throw new CannotJudge(`--format ${format} is not for a file of ${file.suite.name}. Use ${formats.join(' or ')}.`);
    const fault = await file.support.decode(file, format, listing);
    if (!(await listing.flush())) return;
    if (fault !== undefined) throw new CannotJudge(`${source.name}: ${fault}.`);
  }
}
