/** Steps that take no token, but tell whether to go on. */
import { isKeyword, type TokenKind } from "./scanner.js";
import type { Step } from "./tree-builder.js";
import type { NodeKind } from "./tree.js";

/** Every pass recurses over what nests, such as tree patterns and rewrites, so this bounds the stack that they need. */
export const MAX_NESTING = 200;

/** As the first part: begins a sequence whose other parts may all be missing. */
export const always: Step = () => true;

export function not(test: Step): Step {
  return (input) => !test(input);
}

/** Whether the token is of one of these kinds, or a name that spells a keyword among them. */
export function at(...kinds: TokenKind[]): Step {
  const words: readonly string[] = kinds.filter(isKeyword);
  const [first] = kinds;
  if (kinds.length === 1 && words.length === 0) return (input) => input.token.kind === first;
  return ({ token: { kind, value } }) =>
    (kinds as string[]).includes(kind) || (kind === "name" && words.includes(value));
}

/** Whether the token after this one starts with a text, or with a match of a sticky pattern. */
export function before(start: string | RegExp): Step {
  return ({ scanner }) => scanner.comesTo(start);
}

/** Whether a sticky pattern matches the text right after the token. */
export function touches(pattern: RegExp): Step {
  return ({ token, scanner }) => scanner.matchEnd(pattern, token.end) > token.end;
}

/** Gives up inside more than `limit` brackets, and other nodes that count. A rewrite counts only its own. */
export function limited(limit: number, ...counted: NodeKind[]): Step {
  counted.push("Subrule", "Pattern", "Group");
  return (input) => {
    const { kinds, token, scanner } = input;
    if (kinds.length <= limit) return true;
    if (kinds.slice(kinds.indexOf("Rewrite") + 1).filter((kind) => counted.includes(kind)).length <= limit) return true;
    scanner.problems.report("NESTING_TOO_DEEP", token, limit).hint("move the inner part into a rule");
    return input.abandon();
  };
}
