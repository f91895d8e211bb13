/** How ANTLR 3 and 4 files have their syntax errors worded, and those that only follow from another held back. */
import type { TokenKind } from "./scanner.js";
import { textOf, type Span } from "./source.js";
import { TreeBuilder, type Step } from "./tree-builder.js";
import type { SyntaxNode } from "./tree.js";

const EXPECTED: Partial<Record<TokenKind, string>> = { action: "{…}", arguments: "[…]" };
const FOUND: Partial<Record<SyntaxNode["kind"], string>> = {
  action: "an action",
  predicate: "a predicate",
  arguments: "[…]",
  end: "the end of the file",
};

export class Parser extends TreeBuilder {
  /** Where the last syntax error was. */
  private lastError = -1;

  get hasFailed(): boolean {
    return this.lastError >= 0;
  }

  expect(kind: TokenKind, description?: string): SyntaxNode {
    return this.at(kind) ? this.next() : this.fail(description ?? EXPECTED[kind] ?? `'${kind}'`);
  }

  fail(expected: string, hint?: string): never {
    const text = textOf(this.token);
    const found = FOUND[this.token.kind] ?? (this.at("literal") ? text : `'${text.replace(/\s+/g, " ")}'`);
    this.complain(`expected ${expected} but found ${found}`, hint ?? usualHint(this.token));
    return this.abandon();
  }

  override complain(message: string, hint?: string, span: Span = this.token): void {
    if (!this.scanner.unterminated && span.start !== this.lastError) super.complain(message, hint, span);
    this.lastError = span.start;
  }

  override attempt(step: Step, canResume?: Step): boolean {
    const isWhole = super.attempt(step, canResume);
    if (!this.at("end")) this.scanner.unterminated = false;
    return isWhole;
  }
}

/** The fix for slips that habits from other notations explain. */
function usualHint(token: SyntaxNode): string | undefined {
  const text = textOf(token);
  if (text === '"') return "literals take single quotes";
  if (/^[‘’“”]$/.test(text)) return "literals take straight single quotes";
  if (/^[\p{Zs}\p{Cf}]$/u.test(text)) {
    const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    return `this is the invisible character U+${code}; replace it with a plain space`;
  }
  if (text === "^" || text === "!") return "a tree operator follows an element of a parser rule, before any ?, * or +";
  if (token.kind === "arguments") return "character sets belong in lexer rules, whose names start with a capital";
  if (text === token.kind && /^\w/.test(text)) return `${text} is a keyword, and cannot be used as a name`;
  return undefined;
}
