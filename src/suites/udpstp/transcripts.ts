// The connections of a capture, and the tests that they make up.
import { CannotJudge } from '../../core/errors.js';
import type { Observed } from '../../core/judge.js';
import type { Difference } from '../../report/report.js';
import type { KeyTable } from './keys.js';
import { LAYOUTS } from './pdus.js';
import { PROTOCOL_VERSION, type Role } from './protocol.js';
import { differencesOf, Transcript } from './transcript.js';

const CONNECTION_LIMIT = 64;
const PDU_LIMIT = 1_000_000;

/** Keeps the PDUs that the judge sorts into connections. */
export class Transcripts {
  private readonly connections = new Map<number, Transcript>();
  private pdus = 0;

  constructor(private readonly keys: KeyTable) {}

  readonly onPdu = (packet: Observed, sender: Role, connection: number): void => {
    const transcript = this.connections.get(connection) ?? new Transcript(connection, this.keys);
    this.connections.set(connection, transcript);
    if (this.connections.size > CONNECTION_LIMIT || ++this.pdus > PDU_LIMIT) {
      throw new CannotJudge(
        `at most ${CONNECTION_LIMIT} connections and a million PDUs can be played back. Cut the capture with editcap.`,
      );
    }
    transcript.add(packet, sender);
  };

  private get all(): Transcript[] {
    return [...this.connections.values()];
  }

  /** The connections that start with a Setup Request of RFC 9946, by test. */
  get tests(): Transcript[][] {
    const tests = new Map<string, Transcript[]>();
    for (const transcript of this.all) {
      const request = transcript.first('client', 'setup');
      const setup = request && LAYOUTS.setup.read(request.data);
      if (!setup || setup.protocolVer < PROTOCOL_VERSION) continue;
      const name = setup.mcCount > 1 ? `test ${setup.mcIdent}` : `frame ${transcript.frame}`;
      tests.set(name, [...(tests.get(name) ?? []), transcript]);
    }
    return [...tests.values()];
  }

  /** Where `role` has answered otherwise in these connections than in those of a recorded test. */
  differencesFrom(test: readonly Transcript[], role: Role): Difference[] {
    const { all } = this;
    return test.flatMap((recorded, index) =>
      differencesOf(recorded.answersOf(role), all[index]?.answersOf(role) ?? new Map<never, never>()).map(
        (difference) => ({ frame: recorded.frame, ...difference }),
      ),
    );
  }
}
