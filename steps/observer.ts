import { CaptureWriter } from '../src/capture/capture-writer.js';
import type { Bench } from '../src/core/bench.js';
import type { Judge } from '../src/core/judge.js';

/** Feeds the tap of a bench to a judge, and to a capture file if one is wanted. */
export class Observer<J extends Judge> {
  /** When the latest packet passed, which is where a capture of this would end. */
  lastTime = 0;
  private readonly writer: CaptureWriter | undefined;
  private conversations: ReturnType<J['finish']> | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly judge: J,
    capture?: string,
  ) {
    this.writer = capture === undefined ? undefined : new CaptureWriter(capture);
    bench.tap((packet) => {
      if (this.conversations) return;
      this.lastTime = packet.time;
      this.writer?.write(packet);
      judge.observe(packet);
    });
  }

  get stopped(): boolean {
    return this.conversations !== undefined;
  }

  stop(time = this.bench.host.wallClock()): ReturnType<J['finish']> {
    if (!this.conversations) {
      this.conversations = this.judge.finish(time) as ReturnType<J['finish']>;
      this.writer?.close();
    }
    return this.conversations;
  }
}
