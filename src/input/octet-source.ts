// The octets of a file, a pipe or a member of an archive, unpacked if they are packed.
import { CannotJudge } from '../core/errors.js';
import { unpacked } from './packing.js';
import { Spool } from './spool.js';
import { fileChunks, isPipe, nameOf, storedChunks } from './stored.js';
import { Condition, Damage } from './unpacker.js';

export { isPipe, nameOf, STANDARD_INPUT } from './stored.js';

/** Enough to tell what a file is, behind the long comment of a registry too. */
const START_SIZE = 64 * 1024;
/** More than any format stores for that much, unless it is damaged. */
const EARLY_LIMIT = 16 * 2 ** 20;
/** How much is unpacked only to reach a checksum. */
const CHECK_LIMIT = 4 * 2 ** 30;

/** What a watcher is told of each chunk as it is stored, before any unpacking. */
export type RawWatcher = (chunk: Buffer) => void;

/** One reading of an input. Its start can be looked at first, even in a pipe. */
export class Input {
  /** The octets that have been read, as they are stored. */
  position = 0;
  /** All that is stored has been read. */
  exhausted = false;
  /** What has ended the unpacking before the end. `chunks` throws it, and `feed` returns its message. */
  damage: Damage | undefined;
  readonly watchers: RawWatcher[] = [];
  private readonly source: AsyncGenerator<Buffer>;
  private head: Buffer | undefined;
  /** The stored octets behind `head`, for a watcher that comes after `start`. */
  private early: Buffer[] | undefined = [];
  private spool: Spool | undefined;

  /** The other parameters are for `again`. */
  constructor(
    readonly path: string,
    readonly condition = new Condition(nameOf(path)),
    private readonly copy?: Spool,
  ) {
    this.source = unpacked(this.stored(), condition);
  }

  get name(): string {
    return nameOf(this.path);
  }

  /** Whole sentences on the damage of its containers, as far as any reading has come. `damage` is not among them. */
  get warnings(): string[] {
    return this.condition.warnings;
  }

  /** Shows `watcher` every stored chunk from the first. False if it is too late, as after `chunks`, `feed` or `whole`. */
  watch(watcher: RawWatcher): boolean {
    if (!this.early) return false;
    for (const chunk of this.early) watcher(chunk);
    this.watchers.push(watcher);
    return true;
  }

  /** Has a pipe copied to a temporary file as it is read, for `again`. To be called when `watch` may be. */
  keep(): void {
    if (this.spool || this.copy || !isPipe(this.path)) return;
    const spool = new Spool();
    if (this.watch((chunk) => spool.write(chunk))) this.spool = spool;
  }

  /** A fresh reading, which shares `warnings` with this one. A pipe has to have been kept, and read to its end. */
  again(): Input | undefined {
    if (this.copy || !isPipe(this.path)) return new Input(this.path, this.condition, this.copy);
    const whole = this.exhausted && this.spool && this.spool.failure === undefined;
    return whole ? new Input(this.path, this.condition, this.spool) : undefined;
  }

  private async *stored(): AsyncGenerator<Buffer> {
    for await (const chunk of this.copy ? fileChunks(this.copy) : storedChunks(this.path, this.condition)) {
      this.position += chunk.length;
      if (this.position > EARLY_LIMIT) this.early = undefined;
      this.early?.push(chunk);
      for (const watcher of this.watchers) watcher(chunk);
      yield chunk;
    }
    this.exhausted = true;
  }

  /** The first 64 KiB, if there are so many. A pipe that pauses after `enough` octets is not waited for. */
  async start(enough = START_SIZE): Promise<Buffer> {
    const chunks = this.head ? [this.head] : [];
    try {
      for (let size = this.head?.length ?? 0; size < enough && !this.damage;) {
        const next = await this.source.next();
        if (next.done) break;
        chunks.push(next.value);
        size += next.value.length;
      }
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.damage = error;
    }
    this.head = Buffer.concat(chunks);
    return this.head.subarray(0, START_SIZE);
  }

  /** All octets from the first. Throws `Damage` after the last sound one of a broken packed stream. */
  async *chunks(): AsyncGenerator<Buffer> {
    const { head } = this;
    this.head = this.early = undefined;
    try {
      if (head) yield head;
      if (this.damage) throw this.damage;
      yield* this.source;
    } catch (error) {
      if (error instanceof Damage) this.damage = error;
      throw error;
    } finally {
      await this.close();
    }
  }

  /**
   * Hands each chunk to `take`, until that returns false. Returns what has ended the unpacking, if anything has.
   *
   * @param gaveUp says whether `take` has stopped because of what it was given. The cause may be damage that only the
   *   checksum of the stream shows, so the unpacking then goes on as far as that.
   */
  async feed(
    take: (chunk: Buffer) => boolean | Promise<boolean>,
    gaveUp = (): boolean => false,
  ): Promise<string | undefined> {
    const { condition } = this;
    let checked: number | undefined;
    let left = CHECK_LIMIT;
    try {
      for await (const chunk of this.chunks()) {
        if (checked === undefined && (await take(chunk))) continue;
        checked ??= condition.streamsChecked;
        if (!condition.packed || !gaveUp() || condition.streamsChecked > checked || (left -= chunk.length) < 0) break;
      }
      return undefined;
    } catch (error) {
      if (error instanceof Damage) return error.message;
      throw error;
    }
  }

  /** Throws past `limit` octets. */
  async whole(limit: number): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    const damage = await this.feed((chunk) => {
      chunks.push(chunk);
      return (size += chunk.length) <= limit;
    });
    if (size > limit) throw new CannotJudge(`${this.name} is larger than the limit of ${limit / 2 ** 20} MiB.`);
    if (damage !== undefined) throw new CannotJudge(`${this.name}: ${damage}.`);
    return Buffer.concat(chunks);
  }

  async close(): Promise<void> {
    this.head = this.early = undefined;
    await this.source.return(undefined);
  }
}

/** Shows how far the reading of these has come, until what it returns is called. */
export type Progress = (inputs: readonly Input[]) => () => void;
