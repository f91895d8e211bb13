/** The conditions of `if` that only ask what labels have matched, as the conditions of rewrites. */
import { isTokenName } from "../../syntax/scanner.js";
import type { Tree } from "./scope.js";
import type { Cursor } from "./statements.js";

export const NULL = /^(?:null|None|NULL|nullptr|nullAST|0)$/;
const MAX_NESTING = 20;

/** What a condition needs of the reader of statements. */
export interface Operands {
  /** `#x`, or a label that is a variable of its own, with the code that gives its value. */
  operand(): { readonly tree: Tree; readonly code: string } | undefined;
  /** Whether a label's node is sure to have the text of its token still. */
  hasTokenText(tree: Tree): boolean;
  tokenName(): string | undefined;
  string(): string | undefined;
}

/**
 * Comparisons with null, and of a token's type or text, joined by `&&`, `||` and `!`.
 * @param mentioned Gets the trees that the condition asks about.
 */
export function readTreeCondition(words: Cursor, operands: Operands, mentioned: Set<Tree>): string | undefined {
  const joined = (depth: number): string | undefined => {
    let code = term(depth);
    for (let mark; code !== undefined && (mark = words.match(/^(?:&&|\|\|)$/));) {
      const next = term(depth);
      code = next && `${code} ${mark} ${next}`;
    }
    return code;
  };

  const term = (depth: number): string | undefined => {
    if (depth > MAX_NESTING) return undefined;
    const isNegated = words.take("!");
    const isGroup = words.take("(");
    const inner = isGroup ? joined(depth + 1) : comparison(!isNegated);
    return inner && (!isGroup || words.take(")")) ? `${isNegated ? "!" : ""}(${inner})` : undefined;
  };

  const equality = (): string | undefined => words.match(/^[=!]=$/);

  /** @param mayCompare Not right after `!`, which binds tighter than `==`. */
  const comparison = (mayCompare: boolean): string | undefined => {
    const leading = mayCompare ? words.attempt(() => words.match(NULL) && equality()) : undefined;
    const operand = operands.operand();
    if (!operand) return undefined;
    const { tree, code } = operand;
    mentioned.add(tree);
    if (leading !== undefined || !words.take(".")) {
      const trailing = leading === undefined && mayCompare ? equality() : undefined;
      if (trailing !== undefined && !words.match(NULL)) return undefined;
      const operator = leading ?? trailing ?? "!=";
      return tree === "nothing" ? String(operator === "==") : `${code} ${operator} null`;
    }
    // A call's tree may be a list, which has neither a type nor a text here.
    if (typeof tree === "string" || (tree.kind === "reference" && !isTokenName(tree.name))) return undefined;
    if (mayCompare && words.take("getType", "(", ")")) {
      const [operator, name] = [equality(), operands.tokenName()];
      return operator && name && `${code}.type ${operator} ${name}`;
    }
    if (code.endsWith(".tree") && !operands.hasTokenText(tree)) return undefined;
    const text = words.take("getText", "(", ")", ".") && words.match(/^[Ee]quals$/) && words.take("(");
    const literal = text ? operands.string() : undefined;
    return literal && words.take(")") ? `${code.replace(/\.tree$/, "")}.text.equals(${literal})` : undefined;
  };

  return joined(0);
}
