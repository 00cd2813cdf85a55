// What the parts of the judge share about one connection.
import { excerpt } from '../../../core/excerpt.js';
import type { Checker, Scoreboard } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import { HIDDEN, Secrets } from '../../../core/secrets.js';
import type { Command, Selection } from '../protocol.js';

/** A command that the server has not yet answered. */
export interface Sent extends Command {
  frame: number;
  /** It is in small letters, holds control characters, has unusual quotes or is very long: a server may take it or not. */
  irregular: boolean;
  /** It was sent during another command, so the server may drop it. */
  early: boolean;
}

export interface Exchange {
  scoreboard: Scoreboard;
  server: Checker<RequirementId<'opstat'>>;
  client: Checker<RequirementId<'opstat'>>;
  /** What the session was given, each with its selection if that is known for sure. */
  tags: Map<string, Selection | undefined>;
  /** The tags of all connections so far, each behind the address of its server. */
  tagsSeen: Set<string>;
  /** False once there were too many to keep. */
  allTagsKnown: boolean;
  rows: number;
  /** A line of the server for a message, without the secrets of the login. */
  quote(line: string): string;
}

const SECRETS_KEPT = 16;
/** A quotation shows less, but a secret in it may run on. */
const QUOTED_START = 500;
const STAND_INS = [HIDDEN, `LOGIN ${HIDDEN}`, `AUTH ${HIDDEN}`];

/** What a client has sent that may be a password. */
export class LoginSecrets {
  private readonly known = new Secrets();

  add(words: readonly string[]): void {
    for (const text of words) if (this.known.size < SECRETS_KEPT) this.known.add({ text });
  }

  hide(line: string): string {
    return STAND_INS.includes(line) ? line : this.known.hide(line);
  }

  quote(line: string): string {
    return excerpt(this.hide(line.length > QUOTED_START ? `${line.slice(0, QUOTED_START)}…` : line));
  }
}
