import type { Packet } from '../src/capture/capture-writer.js';
import { TcpReassembler } from '../src/capture/tcp.js';
import type { Bench } from '../src/core/bench.js';
import { type Chart, type Point, RATE_UNIT } from '../src/core/chart.js';
import type { Judge } from '../src/core/judge.js';
import { MBIT, round, SECOND } from '../src/core/units.js';
import type { Recording } from './recording.js';

/** Feeds the tap of a bench to a judge, and to a recording if one is wanted. */
export class Observer<J extends Judge> {
  /** When the latest packet passed, which is where a capture of this would end. */
  lastTime = 0;
  /** The latest frame that carried data. */
  lastFrame: number | undefined;
  private readonly tcp: TcpReassembler | undefined;
  private conversations: ReturnType<J['finish']> | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly judge: J,
    private readonly recording?: Recording,
  ) {
    recording?.open(judge.octetsRead);
    this.tcp = judge.streams && new TcpReassembler(judge.streams);
    bench.tap((packet, outbound) => this.note(packet, outbound) && judge.observe(packet));
    bench.tapSegments((segment) => this.note(segment) && this.tcp?.addSegment(segment));
  }

  get stopped(): boolean {
    return this.conversations !== undefined;
  }

  stop(time = this.bench.host.wallClock()): ReturnType<J['finish']> {
    if (!this.conversations) {
      this.tcp?.finish();
      this.conversations = this.judge.finish(time) as ReturnType<J['finish']>;
      for (const chart of this.conversations.flatMap(({ charts = [] }) => charts))
        if (chart.unit === RATE_UNIT) this.addCapacity(chart);
      this.recording?.close(this.conversations);
    }
    return this.conversations;
  }

  /** The judge does not know the links. The load is on the busier one. */
  private addCapacity({ series, start }: Chart): void {
    const { host, inbound, outbound } = this.bench;
    const { rates } = inbound.counts.offered > outbound.counts.offered ? inbound : outbound;
    const epoch = host.wallClock() - host.now();
    const points = rates
      .filter(({ rate }) => rate < Infinity)
      .map(({ since, rate }): Point => [round(Math.max(0, (epoch + since) / SECOND - start), 2), rate / MBIT]);
    if (points.length > 0) series.push({ name: 'link capacity', style: 'steps', points });
  }

  /** Returns whether the packet is still to be judged. */
  private note(packet: Packet, outbound?: boolean): boolean {
    if (this.conversations) return false;
    this.lastTime = packet.time;
    if (packet.length > 0) this.lastFrame = packet.frame;
    this.recording?.add(packet, outbound);
    return true;
  }
}
