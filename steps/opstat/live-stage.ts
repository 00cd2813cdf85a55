import { type Endpoint, formatEndpoint } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import { readStart } from '../../src/core/text-file.js';
import { fillPlaceholders, usesPlaceholder } from '../../src/live/profile.js';
import { RealBench } from '../../src/live/real-bench.js';
import { SubjectProcess } from '../../src/live/subject-process.js';
import { type OpstatProfile, SELECTION_PLACEHOLDERS, type Specimen } from '../../src/suites/opstat/profile.js';
import { withWildcards } from '../../src/suites/opstat/protocol.js';
import type { Errand } from '../../simulators/opstat/client.js';
import { HandedFile } from '../handed-file.js';
import { concludeLive, SLACK } from '../live.js';
import { type Conclusion, NotApplicable } from '../outcomes.js';
import type { ClientRun, Stage } from './stage.js';

const OUTPUT_READ = 1024 * 1024;

/** Runs one of the profile's commands. `server` is where the server is, be it the subject or ours. */
export function startSubject(
  { login, folder }: OpstatProfile,
  command: readonly string[],
  server: Endpoint,
  more: Record<string, string> = {},
): Promise<SubjectProcess> {
  const { user, password = '' } = login;
  const values = { host: server.address, port: server.port, address: formatEndpoint(server), user, password, ...more };
  return SubjectProcess.start(fillPlaceholders(command, values), folder, password ? [password] : []);
}

/** The subject is a real program, which the profile describes. */
export class LiveStage implements Stage {
  readonly bench: RealBench;
  readonly login;
  readonly timeout;
  readonly slack;
  readonly forbidden;
  readonly port;
  subject: SubjectProcess | undefined;
  private file: HandedFile | undefined;

  constructor(
    private readonly profile: OpstatProfile,
    random: Random,
  ) {
    this.bench = new RealBench({ address: profile.local, random });
    this.login = profile.login;
    this.timeout = profile.timeout;
    this.slack = SLACK * profile.tolerance;
    this.forbidden = profile.forbidden;
    const commands = [profile.start, profile.startList ?? profile.start];
    this.port = commands.every((command) => usesPlaceholder(command, 'port', 'address')) ? 0 : profile.address.port;
  }

  server(): Promise<{ endpoint: Endpoint; specimen: Specimen | string }> {
    const { address, specimen = 'no data have been looked for' } = this.profile;
    return Promise.resolve({ endpoint: address, specimen });
  }

  async startClient(server: Endpoint, action: Errand['action'], words: readonly string[]): Promise<ClientRun> {
    const command = action === 'get' ? this.profile.start : this.profile.startList;
    if (!command) throw new NotApplicable('the profile has no startList command');
    await this.subject?.stop();
    this.file?.remove();
    const file = (this.file = new HandedFile(Buffer.alloc(0)));
    const fields = withWildcards(words).map((word, index) => [SELECTION_PLACEHOLDERS[index] ?? '', word] as const);
    const subject = await startSubject(this.profile, command, server, {
      file: file.path,
      ...Object.fromEntries(fields),
    });
    this.subject = subject;
    const written = (): Buffer => {
      try {
        return readStart(file.path, OUTPUT_READ);
      } catch {
        // Removing the file is one way to discard the data.
        return Buffer.alloc(0);
      }
    };
    return {
      get done() {
        return subject.finished;
      },
      shows: (text) => (usesPlaceholder(command, 'file') ? written().includes(text) : subject.hasPrinted(text)),
    };
  }

  async close(): Promise<Conclusion> {
    // The only limits in time are of seconds, so only a stall of that order matters.
    const conclusion = await concludeLive(this.bench, this.subject, 10 * this.slack, false);
    this.file?.remove();
    return conclusion;
  }
}
