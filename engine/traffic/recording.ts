// The traffic of a scenario or of one exchange. It is kept so that a failure can be handed over with its evidence.
import { CaptureWriter, hasMadeUpHeaders, type Packet } from '../../src/capture/capture-writer.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Conversation, Judge } from '../../src/core/judge.js';
import type { EvidenceFile } from '../../src/report/report.js';
import { type Accusation, commentOn, draftIn, keepDraft } from './evidence.js';
import { PACKETS_KEPT, PacketStore } from './packet-store.js';

/** Of Ethernet, IPv4 and UDP. */
const HEADERS = 42;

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
   * Writes a pcapng with each finding as a comment of its frame, and notes the file in the findings.
   *
   * @param identity tells apart scenarios of one name.
   */
  saveEvidence(
    out: string,
    accusations: readonly Accusation[],
    name: string,
    identity = name,
  ): EvidenceFile | undefined {
    const { store } = this;
    const { octetsRead, showsLogin = false } = this.judge ?? {};
    const packets = store.all();
    const [first, last] = [packets[0], packets.at(-1)];
    if (!first || !last) return undefined;
    const comments = new Map<number, string[]>();
    for (const accusation of accusations) {
      const { frame } = accusation.finding;
      const bearer = (packets.find((packet) => packet.frame >= (frame ?? Infinity)) ?? last).frame;
      const place = frame === undefined ? 'about no one frame' : `frame ${frame}, which this file does not hold`;
      const comment = commentOn(accusation, bearer === frame ? undefined : place);
      comments.set(bearer, [...(comments.get(bearer) ?? []), comment]);
    }
    const writer = new CaptureWriter(draftIn(out), octetsRead && octetsRead + HEADERS);
    for (const packet of packets) writer.write(packet, comments.get(packet.frame));
    writer.close();
    return {
      path: keepDraft(out, name, identity, accusations),
      port: first.destination.port,
      frames: packets.length,
      complete: !store.overflowed,
      holdsLogin: showsLogin,
      madeUpHeaders: hasMadeUpHeaders(first),
    };
  }
}
