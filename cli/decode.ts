import { nameOf } from '../src/capture/octet-source.js';
import { formatEndpoint } from '../src/core/datagram.js';
import { CannotJudge } from '../src/core/errors.js';
import { Ledger } from '../src/core/ledger.js';
import { SECOND } from '../src/core/units.js';
import { plain } from '../src/report/text.js';
import { readInto } from './captures.js';
import { mayBeCapture, readFile } from './files.js';
import type { PortFlags } from './flags.js';
import { print } from './output.js';
import type { DecodedPdu } from './suite.js';
import { SUITES } from './suites.js';

export interface DecodeFlags extends PortFlags {
  as?: string;
  format: 'text' | 'jsonl' | 'yaml';
  full?: boolean;
}

function fieldLines(fields: object, prefix = ''): string[] {
  return Object.entries(fields).flatMap(([name, value]: [string, unknown]) =>
    typeof value === 'object' && value !== null
      ? fieldLines(value, `${prefix}${name}.`)
      : [`         ${(prefix + name).padEnd(22)} ${String(value)}`],
  );
}

function textOf({ packet, name, summary, fields }: DecodedPdu, start: number, full: boolean): string {
  const time = ((packet.time - start) / SECOND).toFixed(6);
  const ends = `${formatEndpoint(packet.source)} > ${formatEndpoint(packet.destination)}`;
  const line = `${String(packet.frame).padStart(7)} ${time.padStart(11)}  ${ends}  ${name}: ${summary}`;
  return plain(full && fields ? [line, ...fieldLines(fields)].join('\n') : line);
}

function jsonOf({ packet, sender, name, summary, fields }: DecodedPdu, suite: string, full: boolean): string {
  const { frame, time, length } = packet;
  const ends = { source: formatEndpoint(packet.source), destination: formatEndpoint(packet.destination) };
  return JSON.stringify({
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

async function decodeCaptures(paths: string[], { format, full = false, port }: DecodeFlags): Promise<void> {
  if (format === 'yaml')
    throw new CannotJudge('--format yaml is for a single PDU. For a capture use --format jsonl --full.');
  const suites = await Promise.all(
    SUITES.map(async (suite) => ({ name: suite.name, support: await suite.captures() })),
  );
  const lines: string[] = [];
  let start: number | undefined;
  let readerLeft = false as boolean;
  const flush = async (): Promise<boolean> => {
    const text = lines
      .splice(0)
      .map((line) => `${line}\n`)
      .join('');
    readerLeft ||= await new Promise<boolean>((resolve) =>
      process.stdout.write(text, (error) => resolve(Boolean(error))),
    );
    return !readerLeft;
  };
  // The judges tell the suites' traffic from the rest. Their findings are not wanted here.
  const { warnings, problem } = await readInto(
    paths,
    () =>
      suites.map(({ name, support }) =>
        support.judge({ ledger: new Ledger(), ports: port?.[name] ?? [] }, (pdu) =>
          lines.push(format === 'jsonl' ? jsonOf(pdu, name, full) : textOf(pdu, (start ??= pdu.packet.time), full)),
        ),
      ),
    flush,
  );
  if (!(await flush())) return;
  for (const warning of warnings) process.stderr.write(`warning: ${plain(warning)}\n`);
  if (problem !== undefined) throw new CannotJudge(problem);
}

export async function decode(paths: string[], flags: DecodeFlags): Promise<void> {
  if (flags.as === undefined && paths.some(mayBeCapture)) return decodeCaptures(paths, flags);
  if (flags.format === 'yaml' && paths.length > 1)
    throw new CannotJudge('--format yaml is for a single PDU. Name one file.');
  for (const path of paths) {
    const { lines, fault } = (await readFile(path, flags.as)).reading.decode(flags.format);
    if (lines.length > 0) print(...lines);
    if (fault !== undefined) throw new CannotJudge(`${nameOf(path)}: ${fault}.`);
  }
}
