/**
 * The means by which each version's syntax is written down. The first part of a sequence decides whether it is there;
 * nothing is ever taken back. After the first, a token is required, and a step reads what it finds, if anything.
 */
import { at, not } from "./conditions.js";
import { isKeyword, type TokenKind } from "./scanner.js";
import type { Step, TreeBuilder } from "./tree-builder.js";
import type { NodeKind } from "./tree.js";

export type Part = Step | TokenKind;

/** Takes a token if it is there. A name that spells a keyword counts as that, and becomes it. */
export function maybe(part: Part): Step {
  if (typeof part !== "string") return part;
  if (!isKeyword(part)) return (input) => input.token.kind === part && input.next();
  const isThere = at(part);
  return (input) => isThere(input) && (input.next().kind = part);
}

/** Fails where the part is not there. */
export function need(part: Part, description?: string, hint?: (input: TreeBuilder) => string | undefined): Step {
  if (typeof part === "string" && !isKeyword(part) && !hint) return (input) => input.expect(part, description);
  const step = maybe(part);
  return (input) => step(input) || input.fail(description ?? `'${String(part)}'`, hint?.(input));
}

export function seq(first: Part, ...rest: Part[]): Step {
  return node(undefined, first, ...rest);
}

/** A sequence whose parts become the children of a node. */
export function node(kind: NodeKind | undefined, first: Part, ...rest: Part[]): Step {
  const opening = maybe(first);
  const steps = rest.map((part) => (typeof part === "string" ? need(part) : part));
  return (input) => {
    const { mark } = input;
    if (!opening(input)) return false;
    if (kind) input.open(kind, mark);
    for (let i = 0; i < steps.length; i++) steps[i](input);
    return kind ? input.close() : true;
  };
}

/** The first of the parts that is there. */
export function any(...parts: Part[]): Step {
  const steps = parts.map(maybe);
  return (input) => {
    for (let i = 0; i < steps.length; i++) if (steps[i](input)) return true;
    return false;
  };
}

export function many(step: Step): Step {
  return (input) => {
    while (step(input));
    return true;
  };
}

export function list(item: Step, separator: TokenKind): Step {
  return (input) => {
    do item(input);
    while (input.at(separator) && input.next());
    return true;
  };
}

/** Any number of items, and then `closer`. */
export function until(closer: TokenKind, item: Step): Step {
  return seq(many(when(not(at(closer)), item)), closer);
}

export function when(test: Step, part: Part): Step {
  const step = maybe(part);
  return (input) => test(input) && step(input);
}
