// What a target gives back, and how that is held against the record.
import type { Project, Result } from "../../support/corpus.js";
import { difference } from "../../support/suite.js";

export interface Outcome {
  /** In the order of the cases. */
  readonly results: readonly Result[];
  /** Compiler errors and crashes. */
  readonly faults: readonly string[];
}

export interface Target {
  /** Whether inputs with errors are left out. */
  readonly validOnly?: boolean;
  /** The outcomes are in the order of the projects. */
  run(projects: readonly Project[], options: { readonly typecheck?: boolean }): Outcome[] | Promise<Outcome[]>;
}

export function compareEntry({ cases }: Project, { results, faults }: Outcome): string[] {
  const lines = (errors: readonly string[]): string => errors.toSorted().join("\n");
  const differences = cases.flatMap(({ input, tokens, tree, errors }, i) => {
    const actual = results.at(i);
    if (!actual) return [`${input}: no result`];
    return [
      ...difference(`${input}, tokens`, actual.tokens, tokens),
      ...difference(`${input}, errors`, lines(actual.errors), lines(errors)),
      ...difference(`${input}, tree`, actual.tree, tree),
    ];
  });
  return [...faults, ...differences];
}
