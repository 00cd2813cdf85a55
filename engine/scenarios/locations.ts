import type { GherkinDocument, Pickle, RuleChild } from '@cucumber/messages' with { 'resolution-mode': 'require' };

/** The user's paths, by those of the copies that Cucumber reads in their place. */
export type Originals = Record<string, string>;

interface Node {
  id: string;
  location: { line: number };
  keyword?: string;
}

const NODES = new WeakMap<GherkinDocument, Map<string | undefined, Node>>();

/** The scenario, step or example row that has this id. */
function nodeOf(document: GherkinDocument | undefined, id: string | undefined): Node | undefined {
  if (document && !NODES.has(document)) {
    const children = (document.feature?.children ?? []).flatMap<Pick<RuleChild, 'scenario' | 'background'>>(
      (child) => child.rule?.children ?? [child],
    );
    const nodes = children.flatMap(({ scenario, background }) => [
      ...(scenario ? [scenario, ...scenario.steps, ...scenario.examples.flatMap(({ tableBody }) => tableBody)] : []),
      ...(background?.steps ?? []),
    ]);
    NODES.set(document, new Map(nodes.map((node) => [node.id, node])));
  }
  return document && NODES.get(document)?.get(id);
}

export function lineOf(document: GherkinDocument | undefined, id: string | undefined): number {
  return nodeOf(document, id)?.location.line ?? 0;
}

export function fileOf(uri: string, originals: Originals = {}): string {
  return originals[uri] ?? uri;
}

/** `file:line`, which selects exactly this scenario or example. */
export function locationOf(
  document: GherkinDocument | undefined,
  pickle: Pickle,
  originals: Originals | undefined,
): string {
  return `${fileOf(pickle.uri, originals)}:${lineOf(document, pickle.astNodeIds.at(-1))}`;
}

/** The table below a step, a row to a line, or nothing. */
export function tableTextOf({ argument }: Pickle['steps'][number]): string {
  const rows = argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)) ?? [];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `\n  | ${row.map((cell, column) => cell.padEnd(width(column))).join(' | ')} |`).join('');
}

/** With their keywords, and with the values of an example filled in. */
export function stepTextsOf(document: GherkinDocument, { steps }: Pickle): string[] {
  return steps.map((step) => `${nodeOf(document, step.astNodeIds[0])?.keyword ?? ''}${step.text}${tableTextOf(step)}`);
}
