/** What one file holds. `udp` and `tcp` count after IP reassembly, and include the recorder's copies. */
export class FrameCounts {
  frames = 0;
  udp = 0;
  tcp = 0;
  /** Frames that the snap length cut. */
  truncated = 0;
  /** Frames that were cut before they reached the recorder: an IP header in them gives a greater length. */
  sliced = 0;
  /** Frames by a link type that cannot be read. */
  readonly unreadable = new Map<number, number>();
  /** Frames that may hide a datagram or a segment, by what they are. */
  readonly unopened = new Map<string, number>();
  /** Frames whose headers wireproof has made up. */
  madeUp = 0;
  firstTime: number | undefined;
  lastTime: number | undefined;

  noteUnopened(what: string, frames = 1): void {
    this.unopened.set(what, (this.unopened.get(what) ?? 0) + frames);
  }
}
