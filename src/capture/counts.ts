/** Kinds of frames that are counted one by one. */
const KIND_LIMIT = 32;
const FURTHER_KINDS = 'of further kinds';

/**
 * What one file holds. `udp` and `tcp` count the frames with such a header at any depth, after IP reassembly, and
 * include the recorder's copies.
 */
export class FrameCounts {
  frames = 0;
  udp = 0;
  tcp = 0;
  /** Frames that the snap length cut. */
  truncated = 0;
  /** Frames that were cut before they reached the recorder: an IP header in them gives a greater length. */
  sliced = 0;
  /** Frames of 802.11 that were sent again after they had been recorded. They are not handed on. */
  retries = 0;
  /** Those that were recorded only when they were sent again, and so perhaps out of their order. */
  lateRetries = 0;
  /** Frames that the recorder has flagged, by the error. */
  readonly faulty = new Map<string, number>();
  /** Frames by a link type that cannot be read. */
  readonly unreadable = new Map<number, number>();
  /** Frames that may hide a datagram or a segment, by what they are. */
  readonly unopened = new Map<string, number>();
  /** Frames whose headers wireproof has made up. */
  madeUp = 0;

  noteUnopened(what: string, frames = 1): void {
    const { unopened } = this;
    const kind = unopened.size < KIND_LIMIT || unopened.has(what) ? what : FURTHER_KINDS;
    unopened.set(kind, (unopened.get(kind) ?? 0) + frames);
  }

  noteUnreadable(linkType: number): void {
    const { unreadable } = this;
    if (unreadable.size >= KIND_LIMIT && !unreadable.has(linkType)) this.noteUnopened(FURTHER_KINDS);
    else unreadable.set(linkType, (unreadable.get(linkType) ?? 0) + 1);
  }
}
