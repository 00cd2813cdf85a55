import type { GherkinDocument, Pickle, RuleChild } from '@cucumber/messages' with { 'resolution-mode': 'require' };

/** The line of the scenario, step or example row that has this id. */
export function lineOf(document: GherkinDocument | undefined, id: string | undefined): number {
  const children = (document?.feature?.children ?? []).flatMap<Pick<RuleChild, 'scenario' | 'background'>>(
    (child) => child.rule?.children ?? [child],
  );
  const nodes = children.flatMap(({ scenario, background }) => [
    ...(scenario ? [scenario, ...scenario.steps, ...scenario.examples.flatMap(({ tableBody }) => tableBody)] : []),
    ...(background?.steps ?? []),
  ]);
  return nodes.find((node) => node.id === id)?.location.line ?? 0;
}

/** `file:line`, which selects exactly this scenario or example. */
export function locationOf(document: GherkinDocument | undefined, pickle: Pickle): string {
  return `${pickle.uri}:${lineOf(document, pickle.astNodeIds.at(-1))}`;
}
