// Makes sure of a real subject before the scenarios, so that a fault of the set-up is reported once and as that.
import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { Random } from '../../src/core/random.js';
import { formatDuration, MILLISECOND } from '../../src/core/units.js';
import type { SubjectProcess } from '../../src/live/subject-process.js';
import type { OpstatProfile } from '../../src/suites/opstat/profile.js';
import { CODE } from '../../src/suites/opstat/protocol.js';
import { opstatServer } from '../../simulators/opstat/server.js';
import { START_LIMIT, whatItDid } from '../live.js';
import { type Engagement, Undecided } from '../outcomes.js';
import { discover } from './discovery.js';
import { LiveStage, startSubject } from './live-stage.js';
import { LAB_NAMES, labSettings } from './stage.js';
import { describeAnswer, Visit } from './visit.js';

async function withStage<T>(profile: OpstatProfile, work: (stage: LiveStage) => Promise<T>): Promise<T> {
  const stage = new LiveStage(profile, new Random(0));
  try {
    return await work(stage);
  } finally {
    await stage.close();
  }
}

/** Keeps trying while a server that has just been started comes up. */
async function reach({ bench, timeout }: LiveStage, profile: OpstatProfile, starting?: SubjectProcess): Promise<Visit> {
  const deadline = bench.host.now() + START_LIMIT * profile.tolerance;
  while (true) {
    try {
      return await Visit.open(bench, profile.address, timeout);
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      if (!starting || starting.ending || bench.host.now() > deadline)
        throw new CannotJudge(`${error.message}.${whatItDid(starting)}`);
      await bench.runUntil(() => false, 20 * MILLISECOND);
    }
  }
}

async function part(visit: Visit, { slack }: LiveStage): Promise<void> {
  visit.send('EXIT');
  await visit.awaitClose(10 * slack);
}

async function engageServer(profile: OpstatProfile): Promise<Engagement> {
  const shared = profile.start && (await startSubject(profile, profile.start, profile.address));
  try {
    await withStage(profile, async (stage) => {
      const visit = await reach(stage, profile, shared);
      const answer = await visit.logIn(profile.login);
      if (answer.reply?.code !== CODE.loginAccepted) {
        const limit = answer.outcome === 'silent' ? ` within ${formatDuration(stage.timeout)}` : '';
        const advice = answer.reply ? 'Check login in the profile.' : 'It hangs, or is no Opstat server.';
        throw new CannotJudge(
          `the login at ${formatEndpoint(profile.address)} led to ${describeAnswer(answer)}${limit}. ${advice}${whatItDid(shared)}`,
        );
      }
      // The workers get the profile as it is after this.
      profile.specimen = await discover(visit, profile.data);
      await part(visit, stage);
    });
  } catch (error) {
    await shared?.stop();
    throw error;
  }
  return {
    shared,
    state: () =>
      withStage(profile, async (stage) => {
        const visit = await Visit.open(stage.bench, profile.address, stage.timeout).catch((error: unknown) => error);
        if (!(visit instanceof Visit)) return String(visit).includes('nothing listens') ? 'gone' : 'silent';
        const { reply } = await visit.logIn(profile.login);
        await part(visit, stage);
        return reply ? 'answers' : 'silent';
      }),
  };
}

function engageClient(profile: OpstatProfile): Promise<Engagement> {
  return withStage(profile, async (stage) => {
    const { bench, login, port } = stage;
    const events: string[] = [];
    const { local } = await bench.host.listen(
      port,
      opstatServer(bench.host, { ...labSettings(login), log: (_, event) => events.push(event) }),
    );
    const run = await stage.startClient(local, 'get', [
      ...LAB_NAMES,
      '900',
      '1993-02-01',
      '00:00:00',
      '1993-02-01',
      '01:00:00',
    ]);
    await bench.runUntil(() => events.length > 0 || run.done, START_LIMIT * profile.tolerance);
    await bench.runUntil(() => events.length > 0, stage.slack);
    // A login that is malformed is for a scenario to report.
    const [event] = events;
    if (event !== undefined && !event.endsWith(' failed')) return { state: () => Promise.resolve('answers') };
    const fault = event ? 'did not use the login of the profile' : `did not log in at ${formatEndpoint(local)}`;
    throw new CannotJudge(`the client ${fault}. Check the start command.${whatItDid(stage.subject)}`);
  });
}

export function engage(profile: OpstatProfile): Promise<Engagement> {
  return profile.role === 'server' ? engageServer(profile) : engageClient(profile);
}
