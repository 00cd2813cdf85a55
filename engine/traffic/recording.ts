// The traffic of a scenario or of one exchange. It is kept so that a failure can be handed over with its evidence.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CaptureWriter, hasMadeUpHeaders, type Packet } from '../../src/capture/capture-writer.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import type { Conversation, Judge } from '../../src/core/judge.js';
import type { Tallies } from '../../src/core/scoreboard.js';
import { redacted } from '../../src/core/secrets.js';
import type { EvidenceFile } from '../../src/report/report.js';
import { plain } from '../../src/report/text.js';
import { PACKETS_KEPT, PacketStore } from './packet-store.js';

/** Of Ethernet, IPv4 and UDP. */
const HEADERS = 42;
const FOLDER = 'evidence';
const OWN_NAME = /^[a-z0-9-]*-[0-9a-f]{8}\.pcapng$/;

/** A UDP datagram or a TCP segment, as it passed next to the subject. */
export interface TappedPacket {
  frame: number;
  /** Microseconds since the Unix epoch. */
  time: number;
  fromSubject: boolean;
  source: Endpoint;
  destination: Endpoint;
  /** The payload, or as much of its start as the judge reads. `length` is that of the whole. */
  data: Buffer;
  length: number;
}

export function isEvidencePath(path: string): boolean {
  return path.startsWith(`${FOLDER}/`) && OWN_NAME.test(path.slice(FOLDER.length + 1));
}

/** Removes what an earlier run has left, so that it is not handed over with the new report. */
export function clearEvidence(out: string): void {
  const folder = join(out, FOLDER);
  attempt(`cannot write to ${folder}`, () => {
    for (const name of existsSync(folder) ? readdirSync(folder) : [])
      if (OWN_NAME.test(name)) rmSync(join(folder, name));
  });
}

function pathFor(name: string, identity: string): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const hash = createHash('sha256').update(identity).digest('hex').slice(0, 8);
  return `${FOLDER}/${words.join('-').slice(0, 60)}-${hash}.pcapng`;
}

export class Recording {
  readonly conversations: Conversation[] = [];
  private store = new PacketStore();
  private judge: Judge | undefined;
  private writer: CaptureWriter | undefined;

  /** @param capture is a file that gets all of the traffic, whatever the verdict. */
  constructor(readonly capture?: string) {}

  /** Starts afresh, since frames are numbered from 1 on each testbed. */
  open(judge?: Judge): void {
    this.judge = judge;
    this.store = new PacketStore(judge?.octetsRead);
    this.conversations.length = 0;
    if (this.capture !== undefined) this.writer = new CaptureWriter(this.capture);
  }

  add(packet: Packet, outbound?: boolean): void {
    this.writer?.write(packet);
    this.store.add(packet, outbound);
  }

  traffic(subjectResponds: boolean): TappedPacket[] {
    if (this.store.overflowed)
      throw new CannotJudge(`the scenario has more traffic than is kept: ${PACKETS_KEPT} packets or 64 MiB`);
    const packets = this.store.all();
    const responderPort = packets[0]?.destination.port;
    return packets.map(({ frame, time, source, destination, data, length, outbound }) => ({
      ...{ frame, time, source, destination, data, length },
      fromSubject: !(outbound ?? (source.port === responderPort) !== subjectResponds),
    }));
  }

  close(conversations: readonly Conversation[]): void {
    this.conversations.push(...conversations);
    this.writer?.close();
  }

  /**
   * Writes a pcapng with each finding as the comment of its frame, and notes the file in the findings.
   *
   * @param identity tells apart scenarios of one name.
   */
  saveEvidence(out: string, tallies: Tallies, name: string, identity = name): EvidenceFile | undefined {
    const { store } = this;
    const { octetsRead, showsLogin = false } = this.judge ?? {};
    const packets = store.all();
    const [first, last] = [packets[0], packets.at(-1)];
    if (!first || !last) return undefined;
    const path = pathFor(name, identity);
    const comments = new Map<number, string[]>();
    const accusations = Object.entries(tallies).flatMap(([id, { findings }]) =>
      findings.map((finding) => ({ id, finding })),
    );
    for (const { id, finding } of accusations) {
      const frame = Math.min(finding.frame ?? Infinity, last.frame);
      const later = (finding.frame ?? 0) > frame ? ` (in frame ${finding.frame ?? 0}, past the end of this file)` : '';
      comments.set(frame, [...(comments.get(frame) ?? []), plain(`${id}${later}: ${redacted(finding.message)}`)]);
    }
    const [file, draft] = [join(out, path), join(out, FOLDER, `.${process.pid}.pcapng`)];
    const writer = new CaptureWriter(draft, octetsRead && octetsRead + HEADERS);
    for (const packet of packets) writer.write(packet, comments.get(packet.frame)?.join('\n'));
    writer.close();
    attempt(`cannot write ${file}`, () => renameSync(draft, file));
    for (const { finding } of accusations) finding.evidence = path;
    return {
      path,
      port: first.destination.port,
      frames: packets.length,
      complete: !store.overflowed,
      holdsLogin: showsLogin,
      madeUpHeaders: hasMadeUpHeaders(first),
    };
  }
}
