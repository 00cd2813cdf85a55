// Judges the form of a client's commands. No message quotes a LOGIN or an AUTH.
import type { Account } from '../../../core/ledger.js';
import { type Command, listFault, parseSelection } from '../protocol.js';
import type { RequirementId } from '../requirements.js';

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

const FORMS = new Map<string, [RequirementId, (args: string[] | undefined) => string | undefined]>([
  ['LOGIN', ['opstat.login.form', counts(2)]],
  ['AUTH', ['opstat.login.form', counts(1)]],
  ['EXIT', ['opstat.exit.form', counts(0)]],
  ['STATUS', ['opstat.exit.form', counts(0)]],
  ['SELECT', ['opstat.select.form', selectFault]],
  ['GET', ['opstat.get.form', counts(2)]],
  ['LIST', ['opstat.list.form', listFault]],
]);

export function checkForm({ verb, args }: Command, frame: number, client: Account<RequirementId>): void {
  const [id, faultOf] = FORMS.get(verb) ?? [];
  const fault = faultOf?.(args);
  if (id) client.check(id, frame, fault && `in ${verb}, ${fault}`);
}
