// What the readers of containers share. Damage comes in two kinds: what reading can go on after is noted in a
// `Condition`, and what ends it is thrown after the last octet that could be unpacked.

/** The framing of a file is lost. The message gives the cause; the reader adds the place. */
export class Damage extends Error {}

/** Thrown by an unpacker whose stream has no end. */
export class CutShort extends Error {
  /** @param tail the last octets that it took for its own, if it cannot tell its own from others. */
  constructor(readonly tail?: Buffer) {
    super();
  }
}

/** Thrown by an unpacker for a stream that may be sound, and needs what it does not offer. */
export class Unsupported extends Error {}

export const CHUNK_SIZE = 256 * 1024;

export function* inChunks({ buffer, byteOffset, length }: Uint8Array): Generator<Buffer> {
  for (let at = 0; at < length; at += CHUNK_SIZE)
    yield Buffer.from(buffer, byteOffset + at, Math.min(CHUNK_SIZE, length - at));
}

/** What has been found wrong with the containers of one input. A second reading adds nothing that it already holds. */
export class Condition {
  /** Whole sentences. */
  readonly warnings: string[] = [];
  /** The damage by which something may have been lost or altered. */
  readonly losses: string[] = [];
  /** What was handed out may differ from what was packed, so that no fault in it is certain. */
  altered = false;
  /** The input is packed, or in an archive. */
  packed = false;
  /** How often the end of a stream, with its checksum, has been reached. */
  streamsChecked = 0;
  private static readonly KEPT = 10;

  constructor(private readonly name: string) {}

  /** Nothing is missing. */
  harmless(damage: string): void {
    this.add(this.warnings, `${this.name}: ${damage}. Nothing is lost.`);
  }

  loss(damage: string, outcome: string): void {
    this.add(this.warnings, `${this.name}: ${damage}. ${outcome}`);
    this.add(this.losses, `${this.name}: ${damage}`);
  }

  doubt(damage: string): void {
    this.altered = true;
    this.loss(damage, 'What was unpacked may differ from what was packed.');
  }

  private add(list: string[], text: string): void {
    const entry = list.length < Condition.KEPT ? text : `${this.name} is irregular in further places.`;
    if (!list.includes(text) && !list.includes(entry)) list.push(entry);
  }
}
