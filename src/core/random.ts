import { createHash } from 'node:crypto';

/**
 * A seeded stream of pseudorandom numbers (a 128-bit xorshift generator). Streams are named, and a fork depends on
 * its name alone, so that drawing from one stream never moves another. Not for keys.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(private readonly name: string | number) {
    const digest = createHash('sha256').update(String(name)).digest();
    for (let word = 0; word < 4; word++) this.state[word] = digest.readInt32BE(word * 4);
  }

  fork(name: string): Random {
    return new Random(`${this.name}/${name}`);
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    const { state } = this;
    const oldest = state[0] ?? 0;
    const newest = state[3] ?? 0;
    const mixed = oldest ^ (oldest << 11);
    const next = newest ^ (newest >>> 19) ^ mixed ^ (mixed >>> 8);
    state[0] = state[1] ?? 0;
    state[1] = state[2] ?? 0;
    state[2] = newest;
    state[3] = next;
    return (next >>> 0) / 2 ** 32;
  }

  /** Uniform from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  /** True with the given probability. Probability 0 draws nothing, so an unused impairment moves no other. */
  chance(probability: number): boolean {
    return probability > 0 && this.fraction() < probability;
  }

  bytes(count: number): Buffer {
    const bytes = Buffer.allocUnsafe(count);
    for (let index = 0; index < count; index++) bytes[index] = this.fraction() * 256;
    return bytes;
  }
}
