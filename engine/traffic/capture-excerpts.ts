// Reads a capture a second time, for the packets around each finding.
import { formatEndpoint } from '../../src/core/datagram.js';
import type { FieldPlace, Finding, LadderRow } from '../../src/core/finding.js';
import type { Judge } from '../../src/core/judge.js';
import { markedOctets } from '../../src/core/marked-octets.js';
import { Scoreboard } from '../../src/core/scoreboard.js';
import { counted, round, SECOND } from '../../src/core/units.js';
import { Input } from '../../src/input/octet-source.js';
import { type DecodedPdu, readInto } from './captures.js';
import { flattened } from '../../src/report/flattened.js';
import type { Protocol, ProtocolSuite } from '../suite.js';

const [FRAMES_BEFORE, FRAMES_AFTER] = [1000, 300];
const [ROWS_BEFORE, ROWS_MARKED, ROWS_AFTER] = [7, 6, 3];
const PDU_LIMIT = 100_000;
const LONGEST_TEXT = 240;
const FIELD_LIMIT = 120;

interface Seen extends Omit<LadderRow, 'marked' | 'count'> {
  hosts: string;
  fields?: object;
  /** Kept only of a frame with a finding. */
  pdu?: { data: Buffer; length: number; places: FieldPlace[] };
}

/** A finding, and what its requirement says. */
export interface Shown {
  finding: Finding;
  statement: string;
}

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** A run of one kind of PDU from one sender becomes one row. */
function rowsOf(pdus: readonly Seen[]): LadderRow[] {
  const runs: Seen[][] = [];
  for (const pdu of pdus) {
    const run = runs.at(-1);
    if (run?.[0]?.sender === pdu.sender && run[0].name === pdu.name) run.push(pdu);
    else runs.push([pdu]);
  }
  return runs.flatMap((run) =>
    run.slice(0, run.length > 3 ? 1 : 3).map(({ frame, time, sender, source, destination, name, summary }) => ({
      ...{ frame, time, sender, source, destination, name, summary },
      count: run.length > 3 ? run.length : 1,
    })),
  );
}

/** A judge names no sender for what it has not taken. The endpoints may tell. */
function nameSenders(pdus: Seen[], { initiator, responder }: Protocol): void {
  const roles = new Map<string, string>();
  for (const { sender, source, destination } of pdus)
    if (sender !== '') roles.set(source, sender).set(destination, sender === responder ? initiator : responder);
  for (const pdu of pdus) pdu.sender ||= roles.get(pdu.source) ?? initiator;
}

function attach({ finding, statement }: Shown, seen: readonly Seen[]): void {
  const { frame = 0 } = finding;
  const culprit =
    seen.findLast((pdu) => pdu.frame === frame && pdu.sender === finding.role) ??
    seen.find((pdu) => pdu.frame === frame);
  if (!culprit) return;
  const near = seen.filter(
    (pdu) => pdu.hosts === culprit.hosts && pdu.frame >= frame - FRAMES_BEFORE && pdu.frame <= frame + FRAMES_AFTER,
  );
  const { pdu } = culprit;
  const fields = culprit.fields && flattened(culprit.fields).slice(0, FIELD_LIMIT);
  finding.excerpt = {
    packets: [
      ...rowsOf(near.filter((pdu) => pdu.frame < frame)).slice(-ROWS_BEFORE),
      ...rowsOf(near.filter((pdu) => pdu.frame === frame))
        .slice(0, ROWS_MARKED)
        .map((row) => ({ ...row, marked: true })),
      ...rowsOf(near.filter((pdu) => pdu.frame > frame)).slice(0, ROWS_AFTER),
    ],
    fields: fields && Object.fromEntries(fields.map(([name, value]) => [name, shortened(value)])),
    octets: pdu && markedOctets(pdu, pdu.places, finding.message, statement),
  };
}

export interface Rereading {
  /** Those that the user has named for the suite. */
  ports?: number[];
  paths: string[];
  /** The capture holds nothing but this suite's traffic, so that even what no judge takes belongs in the picture. */
  exclusive?: boolean;
}

export async function addCaptureExcerpts(
  findings: readonly Shown[],
  { protocol }: ProtocolSuite,
  { paths, ports = [], exclusive }: Rereading,
): Promise<void> {
  const frames = findings.flatMap(({ finding }) => finding.frame ?? []);
  if (frames.length === 0) return;
  const last = Math.max(...frames) + FRAMES_AFTER;
  const captureJudge = await protocol.judge();
  const seen: Seen[] = [];
  let [start, reached] = [Infinity, 0];

  const take = ({ packet, sender, describe, places }: DecodedPdu): void => {
    const { frame, time, source, destination, data, length } = packet;
    start = Math.min(start, time);
    reached = frame;
    if (
      seen.length >= PDU_LIMIT ||
      !frames.some((each) => frame >= each - FRAMES_BEFORE && frame <= each + FRAMES_AFTER)
    )
      return;
    const { name, summary, fields } = describe();
    seen.push({
      ...{ frame, sender, name, time: round((time - start) / SECOND, 6), summary: shortened(summary) },
      ...{ source: formatEndpoint(source), destination: formatEndpoint(destination) },
      hosts: [source.address, destination.address].sort().join(' '),
      ...(frames.includes(frame) && {
        fields,
        pdu: data && { data: Buffer.from(data), length, places: places?.() ?? [] },
      }),
    });
  };
  const makeJudge = (): Judge => {
    const judge = captureJudge({ scoreboard: new Scoreboard(), ports }, take);
    const { streams } = judge;
    return {
      observe(packet) {
        judge.observe(packet);
        const describe: DecodedPdu['describe'] = () => ({
          name: 'Datagram',
          summary: `${counted(packet.length, 'octet')}: ${packet.data.toString('hex', 0, 24)}`,
        });
        if (reached < packet.frame && (exclusive || frames.includes(packet.frame)))
          take({ packet, sender: '', describe });
        reached = packet.frame;
        return true;
      },
      streams: streams && {
        data: (...all) => streams.data(...all),
        gap: (...all) => streams.gap(...all),
        end(stream, end) {
          streams.end(stream, end);
          const name = end?.how === 'reset' ? 'resets the connection' : 'closes its side';
          if (end)
            take({ packet: { ...stream, ...end, length: 0 }, sender: '', describe: () => ({ name, summary: '' }) });
        },
      },
      finish: () => [],
    };
  };
  await readInto(
    paths.map((path) => new Input(path)),
    () => [makeJudge()],
    () => reached <= last,
  );
  nameSenders(seen, protocol);
  for (const finding of findings) attach(finding, seen);
}
