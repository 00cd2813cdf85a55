// An observer feeds the tap of one testbed to a judge, and to a recording if one is wanted. Both get the same packets
// under the same frame numbers, and neither gets any once it has stopped.
import type { Packet } from '../../src/capture/capture-writer.js';
import { TcpReassembler } from '../../src/capture/tcp.js';
import type { Testbed } from '../../src/core/testbed.js';
import { type Chart, type Point, RATE_UNIT } from '../../src/core/chart.js';
import type { Conversation, Judge } from '../../src/core/judge.js';
import { Scoreboard } from '../../src/core/scoreboard.js';
import { MBIT, round, SECOND } from '../../src/core/units.js';
import type { Recording } from './recording.js';

export class Observer {
  /** For the judge to write to. */
  readonly scoreboard = new Scoreboard();
  /** When the latest packet passed, which is where a capture of this would end. */
  lastTime = 0;
  /** The latest frame that carried data. */
  lastFrame: number | undefined;
  private watched: { testbed: Testbed; judge: Judge; tcp: TcpReassembler | undefined } | undefined;
  private conversations: Conversation[] | undefined;

  constructor(private readonly recording?: Recording) {}

  get stopped(): boolean {
    return this.conversations !== undefined;
  }

  watch(testbed: Testbed, judge: Judge): this {
    const tcp = judge.streams && new TcpReassembler(judge.streams);
    this.watched = { testbed, judge, tcp };
    this.recording?.open(judge);
    testbed.tap((packet, outbound) => this.note(packet, outbound) && judge.observe(packet));
    testbed.tapSegments((segment) => this.note(segment) && tcp?.addSegment(segment));
    return this;
  }

  /** Has the judge write all its findings. It may be called more than once, and does nothing before `watch`. */
  stop(time?: number): Conversation[] {
    if (this.watched && !this.conversations) {
      const { testbed, judge, tcp } = this.watched;
      const end = time ?? testbed.host.wallClock();
      testbed.endObservation?.();
      tcp?.finish();
      this.conversations = judge.finish(end);
      for (const chart of this.conversations.flatMap(({ charts = [] }) => charts))
        if (chart.unit === RATE_UNIT) this.addCapacity(chart, testbed);
      this.recording?.close(this.conversations);
    }
    return this.conversations ?? [];
  }

  /** The judge does not know the links. The load is on the busier one. */
  private addCapacity({ series, start }: Chart, { host, inbound, outbound }: Testbed): void {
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
