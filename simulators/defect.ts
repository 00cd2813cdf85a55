// Every check is shown to fail. A seeded defect is a named way for a reference peer, or a file, to break one
// requirement. It wraps a peer or swaps one of its parts, so that no peer has to know of it. Being written to match its
// check, it shows that the check is wired up, and not how good it is.
import type { Rule } from '../src/core/link.js';

export interface SeededDefect<Seed = unknown> {
  /** Unique among all suites. */
  name: string;
  /** The id of the requirement. */
  breaks: string;
  /** Those that can have it. */
  roles: readonly string[];
  /** What the suite makes of its reference peer. */
  seed?: Seed;
  /** A fault below the socket, which only a virtual host can have. */
  stack?: Rule;
}

export function findDefect<D extends SeededDefect>(
  all: readonly D[],
  name: string | undefined,
  role: string,
): D | undefined {
  return all.find((each) => each.name === name && each.roles.includes(role));
}
