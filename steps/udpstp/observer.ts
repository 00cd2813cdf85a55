import { CaptureWriter } from '../../src/capture/capture-writer.js';
import type { Bench } from '../../src/core/bench.js';
import type { Ledger } from '../../src/core/ledger.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import type { UdpstpConversation } from '../../src/suites/udpstp/judge/measurements.js';
import type { UdpstpJudgeOptions } from '../../src/suites/udpstp/judge/session.js';
import type { Stage } from './stage.js';

export interface ObserverOptions extends Omit<UdpstpJudgeOptions, 'ledger'> {
  /** Where to write the traffic. */
  capture?: string;
}

export function observerOptions({ vantage, keys, options }: Stage): ObserverOptions {
  return { vantage, keys, declared: options };
}

/** Feeds the tap of a bench to the judge, and to a capture file if one is wanted. */
export class Observer {
  /** When the latest packet passed, which is where a capture of this would end. */
  lastTime = 0;
  private readonly judge: UdpstpJudge;
  private readonly writer: CaptureWriter | undefined;
  private conversations: UdpstpConversation[] | undefined;

  constructor(
    private readonly bench: Bench,
    ledger: Ledger,
    options: ObserverOptions,
  ) {
    this.judge = new UdpstpJudge({ ...options, ledger });
    this.writer = options.capture === undefined ? undefined : new CaptureWriter(options.capture);
    bench.tap((packet) => {
      if (this.conversations) return;
      this.lastTime = packet.time;
      this.writer?.write(packet);
      this.judge.observe(packet);
    });
  }

  get stopped(): boolean {
    return this.conversations !== undefined;
  }

  stop(time = this.bench.host.wallClock()): UdpstpConversation[] {
    if (!this.conversations) {
      this.conversations = this.judge.finish(time);
      this.writer?.close();
    }
    return this.conversations;
  }
}
