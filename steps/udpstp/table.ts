// The table below a step. A cell holds a number, or a sum over the parameters of the test such as `lowThresh - 1` or
// `-3 highSpeedDelta`. Those are read from the server's response, so that a subject is held to what it has granted.
import type { DataTable } from '@cucumber/cucumber';
import { CannotJudge, suggest } from '../../src/core/errors.js';
import { DEFAULT_PARAMETERS, type TestParameters } from '../../simulators/udpstp/settings.js';

/** Without its empty cells. */
export type Row<Column extends string> = Partial<Record<Column, string>>;

/** No script is longer, and no train. */
export const LONGEST_SCRIPT = 1000;

export function rowsOf<Column extends string>(table: DataTable | undefined, columns: readonly Column[]): Row<Column>[] {
  const [heading = [], ...rows] = typeof table === 'object' ? table.raw() : [];
  if (rows.length === 0)
    throw new CannotJudge(`this step needs a table, with some of the columns ${columns.join(', ')}`);
  const unknown = heading.find((name) => !(columns as readonly string[]).includes(name));
  if (unknown !== undefined)
    throw new CannotJudge(`the table cannot have a column "${unknown}". ${suggest(unknown, columns)}`);
  return rows.map(
    (row) => Object.fromEntries(row.flatMap((cell, index) => (cell ? [[heading[index], cell]] : []))) as Row<Column>,
  );
}

export function valueOf(cell: string, parameters: TestParameters): number {
  const terms = cell.split(/(?=[+-])/).map((term) => {
    const [, sign, factor, name] = /^([+-]?) *(\d{1,9})? *([a-z]+)? *$/i.exec(term) ?? [];
    if (factor === undefined && name === undefined)
      throw new CannotJudge(`"${cell}" is neither a number nor a sum such as lowThresh - 1`);
    const names = Object.keys(DEFAULT_PARAMETERS);
    if (name !== undefined && !names.includes(name))
      throw new CannotJudge(`${name} is not a parameter of a test. ${suggest(name, names)}`);
    return (sign === '-' ? -1 : 1) * Number(factor ?? 1) * (name ? parameters[name as keyof TestParameters] : 1);
  });
  return terms.reduce((sum, term) => sum + term, 0);
}

/** As `valueOf`, for what cannot be less than zero, nor more than `most`. */
export function amountOf(cell: string | undefined, parameters: TestParameters, most: number): number {
  const value = Math.max(0, valueOf(cell ?? '0', parameters));
  if (value > most) throw new CannotJudge(`"${cell ?? ''}" is too much for this column, which takes at most ${most}`);
  return value;
}

/** A list such as `1..4, 9, 5`. */
export function listOf(cell: string): number[] {
  return cell.split(',').flatMap((item) => {
    const [, first, last = first] = /^ *(-?\d{1,7})(?:\.\.(\d{1,7}))? *$/.exec(item) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length >= 1 && length <= LONGEST_SCRIPT))
      throw new CannotJudge(`"${cell}" is not a list such as 1..4, 9, 5, with at most ${LONGEST_SCRIPT} in a range`);
    return Array.from({ length }, (_, index) => Number(first) + index);
  });
}
