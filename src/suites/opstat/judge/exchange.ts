// What the parts of the judge share about one connection.
import { excerpt } from '../../../core/excerpt.js';
import type { Checker, Scoreboard } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import type { Command, Selection } from '../protocol.js';

/** A command that the server has not yet answered. */
export interface Sent extends Command {
  frame: number;
  /** It is in small letters, holds control characters or is very long: a server may take it or not. */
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
  /** False once there were too many to keep. */
  allTagsKnown: boolean;
  rows: number;
  /** A line of the server for a message, without the secrets of the login. */
  quote(line: string): string;
}

const SECRETS_KEPT = 16;
export const HIDDEN = '[hidden]';
const STAND_INS = [HIDDEN, `LOGIN ${HIDDEN}`, `AUTH ${HIDDEN}`];

/** What a client has sent that may be a password. */
export class Secrets {
  private readonly known: string[] = [];

  add(words: readonly string[]): void {
    this.known.push(...words.filter(Boolean).slice(0, SECRETS_KEPT - this.known.length));
    this.known.sort((a, b) => b.length - a.length);
  }

  hide(line: string): string {
    if (STAND_INS.includes(line)) return line;
    const masked = this.known.reduce((text, secret) => text.replaceAll(secret, '\0'), line.replaceAll('\0', '\\x00'));
    return masked.replaceAll('\0', HIDDEN);
  }

  quote(line: string): string {
    return excerpt(this.hide(line));
  }
}
