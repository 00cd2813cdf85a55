// Keeps the damage of a container from failing a requirement of its content. The judges of files know nothing of
// containers, so what they have booked because of one is taken back, and the requirement is left in doubt.
import type { Scoreboard, Tallies } from '../src/core/scoreboard.js';
import type { FileJudge, KnownFile, Source } from '../src/files/file-judge.js';
import { Input } from '../src/input/octet-source.js';
import { doubtOn } from './inputs.js';

const ROLE = 'file';

function takeBackFaults(scoreboard: Scoreboard, since: Tallies, input: Source): void {
  for (const id of Object.keys(scoreboard.tallies(ROLE))) {
    const tally = scoreboard.tally(ROLE, id);
    const { broken = 0, weak = 0, findings = [] } = since[id] ?? {};
    if (tally.broken > broken) Object.assign(tally, { broken, weak, findings, doubt: tally.doubt ?? doubtOn(input) });
  }
}

/** Without a loss, nothing is taken back. After one, what is found at the end is. If the content may be altered, all is. */
export function fairJudge(judge: FileJudge, scoreboard: Scoreboard): Required<FileJudge> {
  let altered: Input | undefined;
  return {
    async check(file: KnownFile) {
      const { input } = file;
      if (!(input instanceof Input)) return judge.check(file);
      const atStart = scoreboard.tallies(ROLE);
      let atEnd: Tallies | undefined;
      const source: Source & Pick<Input, 'again'> = {
        path: input.path,
        name: input.name,
        again: () => input.again(),
        whole: (limit) => input.whole(limit),
        feed: (take) => input.feed(take, () => true).finally(() => (atEnd = scoreboard.tallies(ROLE))),
      };
      const result = await judge.check({ ...file, input: source });
      const { condition, damage } = input;
      if (damage) condition.loss(damage.message, 'What came before that was judged.');
      if (condition.altered) takeBackFaults(scoreboard, atStart, (altered = input));
      else if (condition.losses.length > 0) takeBackFaults(scoreboard, atEnd ?? atStart, input);
      const isOther = (text: string | undefined): boolean => !damage || !text?.includes(damage.message);
      const nothing = result.counts.records === 0 ? damage?.message : undefined;
      return {
        ...result,
        refusal: nothing ?? (isOther(result.refusal) ? result.refusal : undefined),
        unread: result.unread?.filter(isOther),
      };
    },
    finish() {
      const before = scoreboard.tallies(ROLE);
      judge.finish?.();
      if (altered) takeBackFaults(scoreboard, before, altered);
    },
  };
}
