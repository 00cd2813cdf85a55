// `decode`: lists the PDUs of captures, or the records of files.
import { isCapture } from '../src/capture/capture-file.js';
import { formatEndpoint } from '../src/core/datagram.js';
import { CannotJudge } from '../src/core/errors.js';
import { Scoreboard } from '../src/core/scoreboard.js';
import { SECOND } from '../src/core/units.js';
import type { Format, Listing } from '../src/files/file-judge.js';
import { expand, type Expansion } from '../src/input/expansion.js';
import { flattened } from '../src/report/flattened.js';
import { jsonText, plain } from '../src/report/text.js';
import { identify, unlessKnown } from './files.js';
import type { Ports } from './flags.js';
import { lossesOf, unlessCapture, warningsOf } from './inputs.js';
import { protocolsOf, type Suites } from './suite.js';
import { type DecodedPdu, readInto } from './traffic/captures.js';

export interface DecodeOptions {
  as?: string;
  format: Format;
  full?: boolean;
  port?: Ports;
  listing: Listing;
  warn: (warning: string) => void;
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

async function decodeCaptures(
  suites: Suites,
  expansion: Expansion,
  { format, full = false, port, listing, warn }: DecodeOptions,
): Promise<void> {
  if (format !== 'text' && format !== 'jsonl')
    throw new CannotJudge(`--format ${format} is not for a capture. Use --format jsonl --full.`);
  const judges = await Promise.all(
    protocolsOf(suites).map(async ({ name, protocol }) => ({ name, make: await protocol.judge() })),
  );
  let start: number | undefined;
  // The judges tell the suites' traffic from the rest. Their findings are not wanted here.
  const { warnings, problem } = await readInto(
    expansion.inputs,
    () =>
      judges.map(({ name, make }) =>
        make({ scoreboard: new Scoreboard(), ports: port?.[name] ?? [] }, (pdu) =>
          listing.line(format === 'jsonl' ? jsonOf(pdu, name, full) : textOf(pdu, (start ??= pdu.packet.time), full)),
        ),
      ),
    () => listing.flush(),
  );
  if (!(await listing.flush())) return;
  for (const warning of warningsOf(expansion, warnings)) warn(warning);
  if (problem !== undefined) throw new CannotJudge(problem);
}

/** Returns what was left out, if anything was and the reader has not left. */
async function decodeFiles(
  suites: Suites,
  expansion: Expansion,
  { as, format, listing }: DecodeOptions,
): Promise<string | undefined> {
  const sources = expansion.inputs;
  if (format === 'yaml' && sources.length > 1) throw new CannotJudge('--format yaml is for a single file. Name one.');
  const faults: string[] = [];
  for (const source of sources) {
    const file = await identify(suites, source, as);
    const { formats } = file.support;
    if (!formats.includes(format))
      throw new CannotJudge(`--format ${format} is not for a file of ${file.suite}. Use ${formats.join(' or ')}.`);
    const fault = await file.support.decode({ ...file, named: expansion.inputs }, format, listing);
    if (!(await listing.flush())) return undefined;
    if (fault !== undefined) faults.push(`${source.name}: ${fault}.`);
  }
  if (faults.length > 0) return faults.join('\n');
  return lossesOf(expansion).length > 0 ? 'the listing may be incomplete or wrong: see the warnings.' : undefined;
}

export async function decode(suites: Suites, paths: string[], options: DecodeOptions): Promise<void> {
  // A folder is read for captures or for files, by the first of either in it.
  let ofCaptures = options.as === undefined ? undefined : false;
  const expansion = await expand(paths, async (input) => {
    const noCapture = await unlessCapture(input);
    if (!noCapture) ofCaptures ??= true;
    if (ofCaptures) return noCapture;
    const unknown = await unlessKnown(suites, input, options.as);
    if (!unknown) ofCaptures = false;
    return unknown;
  });
  const [first] = expansion.inputs;
  // A live capture in a pipe is decoded as it comes.
  if (options.as === undefined && first && isCapture(await first.start(4)))
    return decodeCaptures(suites, expansion, options);
  const fault = await decodeFiles(suites, expansion, options).finally(() => {
    for (const warning of warningsOf(expansion)) options.warn(warning);
  });
  if (fault !== undefined) throw new CannotJudge(fault);
}
