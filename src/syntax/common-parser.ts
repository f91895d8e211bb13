/** What ANTLR 4's grammars, rules and subrules have in common: options, named actions, and the wording of errors. */
import type { TokenKind } from "./scanner.js";
import { textOf, type Span } from "./source.js";
import { TreeBuilder } from "./tree-builder.js";
import type { SyntaxNode } from "./tree.js";

const EXPECTED: Partial<Record<TokenKind, string>> = { action: "{…}", arguments: "[…]" };
const FOUND: Partial<Record<SyntaxNode["kind"], string>> = {
  action: "an action",
  predicate: "a predicate",
  arguments: "[…]",
  end: "the end of the file",
};

export abstract class CommonParser extends TreeBuilder {
  /** Where the last syntax error was. */
  protected lastError: number | undefined;

  /** `options { name = value; … }` */
  protected options(): void {
    this.open("Options");
    this.next();
    while (this.at("name") && !this.scanner.comesTo(":")) {
      this.attempt(
        () => this.option("an option"),
        () => this.at("}"),
      );
    }
    this.expect("}", "an option or '}'");
    this.close();
  }

  /** `name = value;` */
  protected option(description: string, value = (): void => this.optionValue()): SyntaxNode {
    this.open("Option");
    this.expect("name", description);
    this.expect("=");
    value();
    const option = this.close();
    this.expect(";");
    return option;
  }

  private optionValue(): void {
    if (!this.take("literal") && !this.take("integer") && !this.take("action")) this.dottedName("the option's value");
  }

  /** `<name, name = value, …>`, if it is there. */
  protected elementOptions(): void {
    if (!this.at("<")) return;
    this.open("ElementOptions");
    this.next();
    for (let more = !this.at(">"); more; more = this.take(",")) {
      this.open("Option");
      this.dottedName("an option");
      if (this.take("=")) this.optionValue();
      this.close();
    }
    this.expect(">", "',' or '>'");
    this.close();
  }

  /** `@name {…}`, or in a grammar's heading `@scope::name {…}` too. */
  protected namedAction(mayHaveScope = false): SyntaxNode {
    this.open("NamedAction");
    this.next();
    if (mayHaveScope && this.scanner.comesTo("::")) {
      this.name("the action's scope", "lexer", "parser");
      this.expect("::");
    }
    this.name("the action's name");
    this.expect("action");
    return this.close();
  }

  /** A name, which may here be one of these keywords. */
  protected name(description: string, ...keywords: TokenKind[]): SyntaxNode {
    if (keywords.some((keyword) => this.at(keyword))) this.token.kind = "name";
    return this.expect("name", description);
  }

  /** Whether the token begins a rule, which inside a body means that a `;` is missing. */
  protected atRuleStart(): boolean {
    return this.at("fragment") || (this.at("name") && this.scanner.comesTo(":"));
  }

  /** Whether a sticky pattern matches the text right after the token. */
  protected isFollowedBy(pattern: RegExp): boolean {
    pattern.lastIndex = this.token.end;
    return pattern.test(this.source.text);
  }

  protected expect(kind: TokenKind, description?: string): SyntaxNode {
    return this.at(kind) ? this.next() : this.fail(description ?? EXPECTED[kind] ?? `'${kind}'`);
  }

  /** Reports the token as unexpected, and gives up on the construct being read. */
  protected fail(expected: string, hint?: string): never {
    const text = textOf(this.token);
    const found = FOUND[this.token.kind] ?? (this.at("literal") ? text : `'${text.replace(/\s+/g, " ")}'`);
    return this.abandon(`expected ${expected} but found ${found}`, hint ?? usualHint(this.token));
  }

  protected override complain(message: string, hint?: string, span: Span = this.token): void {
    if (!this.scanner.unterminated && span.start !== this.lastError) super.complain(message, hint, span);
    this.lastError = span.start;
  }

  protected override attempt(read: () => void, canResume = (): boolean => this.atRuleStart()): boolean {
    const isWhole = super.attempt(read, canResume);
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
