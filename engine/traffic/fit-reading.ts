// Before a check of time or order may fail, the recording has to show itself fit for it. Captures are first judged as
// they stand, with a lookout. If that sees something amiss, they are surveyed, and judged anew as mended. Where the
// mending rests on an estimate, the checks that need the clock or the order are withheld.
import { type Fault, type Fitness, fitnessOf } from '../../src/capture/mending/faults.js';
import { areOneRecording } from '../../src/capture/mending/joining.js';
import { Lookout } from '../../src/capture/mending/lookout.js';
import { Mender } from '../../src/capture/mending/mender.js';
import { type Plan, planOf } from '../../src/capture/mending/plan.js';
import { type ClueReader, type Flow, Survey, SURVEY_LIMITS } from '../../src/capture/mending/survey.js';
import { type CaptureFile, fileWith, readCaptures, type ReadingOptions } from '../../src/capture/read-captures.js';
import type { RecordingNeeds } from '../../src/core/clues.js';
import { parseEndpoint } from '../../src/core/datagram.js';
import type { Conversation, Judge } from '../../src/core/judge.js';
import { emptyTally, Scoreboard, type Tallies } from '../../src/core/scoreboard.js';
import { type Input, nameOf } from '../../src/input/octet-source.js';
import { type Reading, readInto } from './captures.js';

export interface FitReading extends Reading {
  tallies: Tallies;
}

const NO_CLOCK = "the recorder's clock cannot be relied on; see the warning";
const NO_ORDER = 'a fault showed, but the order of the frames is not certain; see the warning';

function again(sources: readonly Input[]): Input[] | undefined {
  const inputs = sources.flatMap((source) => source.again() ?? []);
  return inputs.length === sources.length ? inputs : undefined;
}

/** A plan for each recording. Nothing, if they cannot be surveyed. */
async function plansFor(
  sources: readonly Input[],
  cluesIn: ClueReader,
  joined = false,
): Promise<{ plans: Plan[]; joined: boolean } | undefined> {
  const inputs = again(sources);
  if (!inputs) return undefined;
  const surveys: Survey[] = [];
  const pace = (): boolean => !surveys.some(({ overflowed }) => overflowed);
  const stage = (): Survey => (surveys[surveys.length] = new Survey(cluesIn));
  await readCaptures(inputs, { datagram: () => false, pace }, { stage, joined });
  if (!pace()) return undefined;
  return areOneRecording(surveys) ? plansFor(sources, cluesIn, true) : { plans: surveys.map(planOf), joined };
}

/** Faults in other traffic are of no concern. */
function concerns({ conversations, streamed }: Reading): (flow: Flow) => boolean {
  const hostsOf = (list: Conversation[]): Set<string> =>
    new Set(list.flatMap(({ parties }) => Object.values(parties).map((party) => parseEndpoint(party, 0).address)));
  const [all, overTcp] = [hostsOf(conversations), hostsOf(streamed)];
  return ({ known, tcp, source, destination }) =>
    known || [source, destination].every((address) => (tcp ? overTcp : all).has(address));
}

function placeIn(files: CaptureFile[], frame: number): string {
  const file = fileWith(files, frame);
  return file && files.length > 1 ? `frame ${frame - file.firstFrame + 1} of ${nameOf(file.path)}` : `frame ${frame}`;
}

function withhold(tallies: Tallies, needs: RecordingNeeds[], { clock, order }: Fitness): void {
  for (const id of clock ? [] : needs.flatMap((each) => each.clock))
    if (tallies[id] && tallies[id].held + tallies[id].broken > 0) tallies[id] = { ...emptyTally(), doubt: NO_CLOCK };
  for (const id of order ? [] : needs.flatMap((each) => each.order))
    if (tallies[id]?.broken) tallies[id] = { ...emptyTally(), doubt: NO_ORDER };
}

/** @param makeJudges is called for each recording, and anew with another scoreboard if they are read again. */
export async function readFit(
  sources: readonly Input[],
  makeJudges: (scoreboard: Scoreboard) => Judge[],
): Promise<FitReading> {
  let needs: RecordingNeeds[] = [];
  const cluesIn: ClueReader = (datagram) => {
    for (const each of needs) {
      const clues = each.cluesIn?.(datagram);
      if (clues) return clues;
    }
    return undefined;
  };
  const judge = async (inputs: readonly Input[], options: ReadingOptions): Promise<FitReading> => {
    const scoreboard = new Scoreboard();
    const make = (): Judge[] => {
      const judges = makeJudges(scoreboard);
      needs = judges.flatMap((each) => each.needs ?? []);
      return judges;
    };
    return { ...(await readInto(inputs, make, undefined, options)), tallies: scoreboard.tallies() };
  };

  for (const source of sources) source.keep();
  const seen = { udp: false, tcp: false, recordings: 0 };
  let reading = await judge(sources, { stage: (next) => new Lookout(cluesIn, next, seen) });
  const { conversations, streamed, files } = reading;
  const suspect = seen.udp || (seen.tcp && (streamed.length > 0 || conversations.length === 0));
  const accused = (): boolean =>
    needs.some(({ clock, order }) => [...clock, ...order].some((id) => reading.tallies[id]?.broken));
  // Directions that lie far apart leave two halves of a conversation, or a stream with a gap.
  const partial = [...conversations, ...streamed].filter(({ incomplete = [] }) => incomplete.length > 0).length > 1;
  if (files.some(({ refusal }) => refusal) || !(suspect || accused() || partial || seen.recordings > 1)) return reading;

  const packets = files.reduce((sum, { counts }) => sum + counts.udp + counts.tcp, 0);
  const { plans, joined } = (packets > SURVEY_LIMITS.packets ? undefined : await plansFor(sources, cluesIn)) ?? {};
  const faults: Fault[] = plans?.flatMap((plan) => plan.faults) ?? [];
  const giveUp = (): void => void faults.push({ kind: 'unmended', frame: 1, amount: 0 });
  const inputs = faults.length > 0 || joined ? again(sources) : undefined;
  if (plans && inputs)
    reading = await judge(inputs, { stage: (next) => new Mender(plans.shift(), next, giveUp), joined });
  else if (!plans && suspect) giveUp();
  for (const { counts, firstFrame } of accused() ? files : [])
    if (counts.lateRetries > 0) faults.push({ kind: 'radio', frame: firstFrame, amount: counts.lateRetries });
  const matters = concerns(reading);
  const fitness = fitnessOf(
    faults.filter(({ flow }) => (flow ? matters(flow) : reading.conversations.length > 0)),
    (frame) => placeIn(files, frame),
  );
  withhold(reading.tallies, needs, fitness);
  const name = files.length === 1 ? nameOf(files[0]?.path ?? '') : 'the recording';
  reading.warnings.push(...fitness.warnings.map((warning) => `${name}: ${warning}`));
  return reading;
}
