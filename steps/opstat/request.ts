// Compares the SELECT or the LIST of a client with what its command line has told it. Only the placeholders that the
// command has count, since it may name data of its own.
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { usesPlaceholder } from '../../src/live/profile.js';
import { SELECTION_PLACEHOLDERS } from '../../src/suites/opstat/profile.js';
import {
  CODE,
  dateAndTime,
  FIELDS,
  NAME_FIELDS,
  parseGranularity,
  parseSelection,
  type Selection,
} from '../../src/suites/opstat/protocol.js';
import type { ClientRun } from './client-run.js';
import type { OpstatDriver } from './subject.js';

const HOUR = 3600;

export interface RequestFaults {
  request?: string;
  zone?: string;
}

function selectionsOf(commands: readonly (readonly string[])[]): Selection[] {
  return commands.map(parseSelection).filter((selection) => typeof selection !== 'string');
}

/** A client may round the period to the granularity, split it, or read it as the local time of its own machine. */
function periodFaults(told: Selection, asked: readonly Selection[]): RequestFaults {
  const [start, end] = [Math.min(...asked.map((each) => each.start)), Math.max(...asked.map((each) => each.end))];
  const period = parseGranularity(told.granularity) ?? 0;
  const local = new Date(told.start * 1000).getTimezoneOffset() * 60;
  if (
    [0, local].some(
      (shift) => Math.max(Math.abs(start - shift - told.start), Math.abs(end - shift - told.end)) < period,
    )
  )
    return {};
  const show = (from: number, to: number): string => `${dateAndTime(from).join(' ')} to ${dateAndTime(to).join(' ')}`;
  const fault = `it was told ${show(told.start, told.end)} in GMT, and asks for ${show(start, end)}`;
  const shift = start - told.start;
  return shift === end - told.end && shift % (HOUR / 4) === 0 && Math.abs(shift) <= 14 * HOUR
    ? { zone: `${fault}, as in another time zone` }
    : { request: fault };
}

export function requestFaults(run: ClientRun, { profile, settings }: OpstatDriver): RequestFaults {
  const { action, words } = run.request;
  const command = action === 'get' ? profile?.start : settings.startList;
  const told = [...words.keys()].filter(
    (index) => !profile || usesPlaceholder(command, SELECTION_PLACEHOLDERS[index] ?? ''),
  );
  if (told.length < words.length)
    throw new NotApplicable('the command does not have all the placeholders of the request');

  const verb = action === 'get' ? 'SELECT' : 'LIST';
  const sent = run.sent(verb);
  const differs = (word: string | undefined, index: number): boolean =>
    index < NAME_FIELDS ? word !== words[index] : parseGranularity(word ?? '') !== parseGranularity(words[index] ?? '');
  const firstWrong = (args: string[]): number =>
    told.findIndex((index) => index <= NAME_FIELDS && differs(args[index], index));
  const [[wanted], asked] = [selectionsOf([words]), selectionsOf(sent)];
  const [first] = sent;
  const others = run.after((code) => code === CODE.loginAccepted)?.filter((each) => each !== 'EXIT') ?? [];
  if (!first && others.length > 0 && run.left && !run.after((code) => code < 200))
    return { request: `it leaves without a ${verb}` };
  if (!first || (wanted && asked.length === 0)) throw new Undecided(`the client sends no well-formed ${verb}`);
  if (sent.some((args) => firstWrong(args) < 0)) return wanted ? periodFaults(wanted, asked) : {};
  const index = firstWrong(first);
  return {
    request: `it was told the ${FIELDS[index] ?? ''} ${words[index] ?? ''}, and its ${verb} has ${run.quote(first[index] ?? '')}`,
  };
}

/** No message quotes the login. */
export function loginFault(run: ClientRun, { settings: { login } }: OpstatDriver): string | undefined {
  if (run.after((code) => code === CODE.loginAccepted)) return undefined;
  const [[user, type] = []] = run.sent('LOGIN');
  const [[secret] = []] = run.sent('AUTH');
  if (run.commands[0]?.verb !== 'LOGIN' || run.after((code) => code === CODE.loginSyntax))
    throw new Undecided('the client sends no well-formed login');
  if (user !== login.user) return 'its LOGIN has another user than it was told';
  if (type !== (login.password === undefined ? 'none' : 'password'))
    return 'its LOGIN has a type that does not fit the login';
  return secret === undefined
    ? 'it does not answer the challenge'
    : 'its AUTH does not have the password as it was told';
}
