// From what a use case has found to its report.
import { VERSION } from '../core/package.js';
import { excuseFor, isChecked, type Requirement } from '../core/requirements.js';
import { redacted } from '../core/secrets.js';
import { decide } from '../core/verdicts.js';
import { nameOf } from '../input/octet-source.js';
import { completenessOf } from './completeness.js';
import { failsTheRun, type Report, type ReportInput, type RequirementResult } from './report.js';

function resultOf(
  requirement: Requirement,
  { tallies, strict = false, tested, knownFailures }: ReportInput,
): RequirementResult {
  const { id, document, section, level, role, statement, check } = requirement;
  const tally = tallies[id];
  const decision = decide(tally, level, strict);
  if (decision.verdict === 'not-exercised' && tested && role !== tested.role && tested.roles.includes(role)) {
    Object.assign(decision, { verdict: 'not-applicable', reason: `it binds a ${role}` });
  } else if (!isChecked(requirement)) decision.reason = requirement.reason;
  return {
    ...{ id, document, section, level, role, statement, check },
    ...decision,
    checked: (tally?.held ?? 0) + (tally?.broken ?? 0),
    totalFindings: tally?.broken ?? 0,
    findings: tally?.findings ?? [],
    knownFailure: decision.verdict === 'fail' ? excuseFor(requirement, knownFailures) : knownFailures?.[id],
  };
}

/** No secret passes from here into any form of the report. */
export function buildReport(input: ReportInput): Report {
  const { problem, strict = false, seed, seeds, shard, sources, differences, observations } = input;
  const { inputs = [], warnings = [], scenarios = [], conversations = [], crashes = [] } = input;
  const requirements = input.catalogue.map((requirement) => resultOf(requirement, input));
  const failed = crashes.length > 0 || requirements.some(failsTheRun);
  const warned = requirements.some(({ verdict }) => verdict === 'warn' || verdict === 'fail');
  return redacted({
    schema: 1,
    verdict: failed ? 'fail' : problem !== undefined ? 'inconclusive' : warned ? 'warn' : 'pass',
    completeness: completenessOf(input, requirements),
    selection: input.selection ?? { features: [] },
    problem,
    tool: { name: 'wireproof', version: VERSION },
    subject: input.subject ?? { description: inputs.map(({ path }) => nameOf(path)).join(', ') },
    ...{ strict, seed, seeds, shard, inputs, sources, warnings, requirements, scenarios, conversations, crashes },
    ...{ evidence: input.evidence, differences, observations },
  });
}
