import { CaptureWriter, type Packet } from '../src/capture/capture-writer.js';
import { TcpReassembler } from '../src/capture/tcp.js';
import type { Bench } from '../src/core/bench.js';
import type { Judge } from '../src/core/judge.js';

/** Feeds the tap of a bench to a judge, and to a capture file if one is wanted. */
export class Observer<J extends Judge> {
  /** When the latest packet passed, which is where a capture of this would end. */
  lastTime = 0;
  /** The latest frame that carried data. */
  lastFrame: number | undefined;
  private readonly writer: CaptureWriter | undefined;
  private readonly tcp: TcpReassembler | undefined;
  private conversations: ReturnType<J['finish']> | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly judge: J,
    capture?: string,
  ) {
    this.writer = capture === undefined ? undefined : new CaptureWriter(capture);
    this.tcp = judge.streams && new TcpReassembler(judge.streams);
    bench.tap((packet) => this.note(packet) && judge.observe(packet));
    bench.tapSegments((segment) => this.note(segment) && this.tcp?.addSegment(segment));
  }

  get stopped(): boolean {
    return this.conversations !== undefined;
  }

  stop(time = this.bench.host.wallClock()): ReturnType<J['finish']> {
    if (!this.conversations) {
      this.tcp?.finish();
      this.conversations = this.judge.finish(time) as ReturnType<J['finish']>;
      this.writer?.close();
    }
    return this.conversations;
  }

  /** Returns whether the packet is still to be judged. */
  private note(packet: Packet): boolean {
    if (this.conversations) return false;
    this.lastTime = packet.time;
    if (packet.length > 0) this.lastFrame = packet.frame;
    this.writer?.write(packet);
    return true;
  }
}
