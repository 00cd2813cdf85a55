// How the files of header rules report what they find.
import type { RequirementName } from '../../core/requirements.js';
import type { CodeTable } from './codes.js';

/** The id of a requirement, without the suite and the revision. */
export type RuleName = RequirementName<'mil47001' | 'laterRevisions'>;

/**
 * Puts one requirement to the test at one place, if the revision has it. It holds unless there is a `fault`, and a
 * `weak` fault only warns.
 */
export type Rule = (id: RuleName, path: string, fault: string | false | undefined, weak?: boolean) => void;

export function undefinedIn(table: CodeTable, code: number): string | false {
  return table[code] === undefined && `code ${code} is not defined`;
}

export function tooMany(count: number, limit: number): string | false {
  return count > limit && `there are ${count}, and the limit is ${limit}`;
}
