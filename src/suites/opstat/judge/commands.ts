// Judges the form of a client's commands. No message quotes a LOGIN or an AUTH.
import { entriesOf } from '../../../core/entries.js';
import type { Checker } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import { type Command, listFault, parseSelection } from '../protocol.js';

const { must } = entriesOf('RFC 1856');

export const COMMANDS_REQUIREMENTS = {
  'opstat.login.form': must('3.2', 'client', 1).byJudge(
    'LOGIN has a user name and an authentication type, and AUTH has one string in quotes.',
  ),
  'opstat.exit.form': must('3.3', 'client', 3).byJudge('EXIT has no arguments, and neither has STATUS (§3.5).', {
    then: 'that command has no arguments',
  }),
  'opstat.select.form': must('3.4', 'client', 1).byJudge(
    'SELECT has nine arguments with valid dates and times, then at most an aggregation and a condition.',
    { then: 'its SELECT and GET are well formed and printable', also: ['opstat.get.form', 'opstat.text.printable'] },
  ),
  'opstat.get.form': must('3.6', 'client', 1).byJudge('GET has a tag and an encoding.'),
  'opstat.list.form': must('3.7', 'client', 1).byJudge(
    'LIST has nine arguments, each a wildcard or a value of its kind.',
    { then: 'its LIST is well formed' },
  ),
};

function counts(expected: number): (args: string[] | undefined) => string | undefined {
  return (args) =>
    !args
      ? 'its quotes do not match'
      : args.length === expected
        ? undefined
        : `expected ${expected} argument${expected === 1 ? '' : 's'}, saw ${args.length}`;
}

function selectFault(args: string[] | undefined): string | undefined {
  const selection = parseSelection(args);
  return typeof selection === 'string' ? selection : undefined;
}

/** A server may take fewer arguments than nine. A client has an excuse only for seven, which Appendix A sends. */
function clientListFault(args: string[] | undefined): string | undefined {
  return args?.length === 8 ? 'expected 9 arguments, saw 8' : listFault(args);
}

const FORMS = new Map<string, [RequirementId<'opstat'>, (args: string[] | undefined) => string | undefined]>([
  ['LOGIN', ['opstat.login.form', counts(2)]],
  ['AUTH', ['opstat.login.form', counts(1)]],
  ['EXIT', ['opstat.exit.form', counts(0)]],
  ['STATUS', ['opstat.exit.form', counts(0)]],
  ['SELECT', ['opstat.select.form', selectFault]],
  ['GET', ['opstat.get.form', counts(2)]],
  ['LIST', ['opstat.list.form', clientListFault]],
]);

/** A tag may hold spaces and quotes, so a GET that names one is split only before its last word. */
export function withWholeTag(command: Command, line: string, tags: ReadonlyMap<string, unknown>): Command {
  const rest = command.verb === 'GET' ? line.trim().slice('GET'.length).trim() : '';
  const split = rest.lastIndexOf(' ');
  const tag = rest.slice(0, Math.max(0, split)).trim();
  return tags.has(tag) ? { verb: 'GET', args: [tag, rest.slice(split + 1)] } : command;
}

/** It has the right arguments, but quotes other than those of the grammar, which a strict server may refuse. */
export function hasUnusualQuotes({ verb, args }: Command, line: string): boolean {
  const quotes = line.split('"', 6).length - 1;
  if (verb === 'LOGIN') return args?.length === 2 && quotes < 4;
  if (verb === 'AUTH') return args?.length === 1 && quotes < 2;
  return verb === 'GET' && quotes > 0;
}

export function checkForm(
  { verb, args }: Command,
  line: string,
  frame: number,
  client: Checker<RequirementId<'opstat'>>,
): void {
  const [id, faultOf] = FORMS.get(verb) ?? [];
  if (!id) return;
  const bare = !line.includes('"');
  const fault = faultOf?.(args) ?? (verb === 'AUTH' && bare && 'the string lacks its quotes');
  // Appendix A has a user name without quotes, and the grammar may be read as having none around the usual types.
  if (!fault && verb === 'LOGIN' && bare)
    client.warn(id, frame, 'in LOGIN, the user name and the type lack their quotes');
  else client.check(id, frame, fault && `in ${verb}, ${fault}`);
}
