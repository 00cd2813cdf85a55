import type { SeededDefect } from '../simulators/defect.js';
import { CannotJudge, suggest } from '../src/core/errors.js';

/** The defect that `--defect` names, by its own name or by its requirement. With `role`, only one of that role. */
export function chosenDefect(name: string, all: readonly SeededDefect[], role?: string): SeededDefect {
  const possible = all.filter(({ roles }) => role === undefined || roles.includes(role));
  const defect = possible.find((each) => each.name === name) ?? possible.find(({ breaks }) => breaks === name);
  if (defect) return defect;
  const hint = suggest(
    name,
    possible.map((each) => each.name),
  );
  const lack = role === undefined ? 'there is no' : `on real sockets the ${role} has no`;
  throw new CannotJudge(`${lack} defect "${name}". ${hint} "wireproof requirements" lists them.`);
}
