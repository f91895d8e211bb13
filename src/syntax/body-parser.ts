/** The syntax of an ANTLR 4 rule's alternatives, with the tree operators, patterns and rewrites of ANTLR 3. */
import { CommonParser } from "./common-parser.js";
import { isTokenName } from "./scanner.js";
import { MAX_NESTING } from "./tree-builder.js";

/** Subrules may nest more deeply than anything else. This is more than ANTLR's stack holds. */
export const MAX_SUBRULE_NESTING = 900;

export const COMMAND_HINT = "commands belong in lexer rules, whose names start with a capital";

/** The lexer commands that cannot be read as a template. */
const COMMANDS = /\s*(?:mode\(|\w+\(\d|\w+(?:\(\w+\))?\s*,)/y;

/** A method that returns a boolean reads its construct if that is there. `depth` counts what the construct is inside. */
export abstract class BodyParser extends CommonParser {
  protected alternatives(depth: number): void {
    do {
      this.open("Alternative");
      this.alternative(depth);
      this.close();
    } while (this.take("|"));
  }

  protected alternative(depth: number): void {
    const { inLexerRule } = this.scanner;
    if (!inLexerRule) this.elementOptions();
    while (this.element(depth));
    if (inLexerRule) this.clause("Commands", "->", () => this.separated(",", () => this.command()));
    else if (this.at("->")) this.rewrites();
    if (inLexerRule || depth > 0) return;
    this.clause("AlternativeLabel", "#", () => this.expect("name", "the alternative's label"));
  }

  private command(): void {
    this.open("Command");
    this.name("a lexer command", "mode");
    if (this.take("(")) {
      if (!this.take("integer")) this.expect("name", "a name or a number");
      this.expect(")");
    }
    this.close();
  }

  protected element(depth: number): boolean {
    const { kind } = this.token;
    const isCode = kind === "action" || kind === "predicate";
    if (!isCode && (!this.atAtom() || this.atRuleStart())) return false;
    this.open("Element");
    if (isCode) this.code();
    else {
      if (kind === "name" && this.atLabel()) this.label();
      if (!this.atAtom()) this.fail("something to label");
      this.suffixed(depth);
    }
    this.close();
    return true;
  }

  protected code(): void {
    this.next();
    this.elementOptions();
  }

  protected atLabel(): boolean {
    return this.scanner.comesTo("=") || this.scanner.comesTo("+=");
  }

  private label(): void {
    this.open("Label");
    const { value } = this.next();
    if (this.scanner.inLexerRule) this.complain("labels are not allowed in lexer rules", `remove the label ${value}`);
    this.next();
    this.close();
  }

  /** An atom, and all of its element that follows it. */
  protected suffixed(depth: number): void {
    this.atom(depth);
    if (!this.scanner.inLexerRule) this.operator();
    if (!this.atQuantifier()) return;
    this.open("Quantifier");
    this.next();
    this.take("?");
    this.close();
  }

  /** The `^` or `!` after an atom. */
  protected operator(): void {
    const { kind } = this.token;
    if (kind === "!" || (kind === "^" && !this.atPattern())) this.next();
  }

  /** Whether a `^` after an atom opens a tree, as in `a ^(b c)`. */
  protected atPattern(): boolean {
    const { lead, start, end } = this.token;
    return this.source.text[end] === "(" && start > lead;
  }

  protected atAtom(): boolean {
    const { kind } = this.token;
    if (kind === "^") return !this.scanner.inLexerRule;
    return kind === "name" || kind === "literal" || kind === "(" || kind === "set" || kind === "~" || kind === ".";
  }

  protected atom(depth: number): void {
    switch (this.token.kind) {
      case "(":
        return this.subrule(depth + 1);
      case "^":
        return this.pattern(depth + 1);
      case "~":
        return this.negation(depth);
      case "name":
        return this.reference();
      case "literal":
        return this.literalOrRange();
      default:
        if (this.next().kind === ".") this.elementOptions();
    }
  }

  protected reference(): void {
    if (!isTokenName(this.next().value)) this.take("arguments");
    this.elementOptions();
  }

  private literalOrRange(): void {
    const { mark } = this;
    this.literal();
    if (this.at("..")) this.range(mark, () => this.literal());
  }

  protected literal(): void {
    this.expect("literal", "a literal to end the range");
    this.elementOptions();
  }

  protected subrule(depth: number): void {
    this.limitNesting(depth, MAX_SUBRULE_NESTING);
    this.open("Subrule");
    const { start } = this.next();
    if (this.at("options {") || this.at("@") || this.at(":")) this.prologue();
    this.alternatives(depth);
    if (this.at("#")) this.fail("')'", "only a rule's outermost alternatives take labels");
    if (!this.take(")")) this.fail("')'", this.at(";") || this.atRuleStart() ? this.unclosed(start) : undefined);
    this.close();
  }

  /** `options {…} @name {…} :` at the start of a subrule. */
  protected prologue(): void {
    if (this.at("options {")) this.options();
    while (this.at("@")) this.namedAction();
    this.expect(":");
  }

  protected unclosed(parenthesis: number): string {
    const { line, column } = this.source.position(parenthesis);
    return `the '(' at ${line}:${column} is not closed`;
  }

  protected pattern(depth: number): void {
    this.limitNesting(depth, MAX_NESTING);
    this.open("Pattern");
    this.next();
    this.expect("(", "'(' after '^'");
    if (!this.element(depth)) this.fail("the root of the tree pattern");
    while (this.element(depth));
    if (!this.take(")")) this.fail("')'", this.at("|") ? "put a choice among children in parentheses" : undefined);
    this.close();
  }

  private negation(depth: number): void {
    this.open("Negation");
    this.next();
    this.open("Element");
    this.negated(depth);
    this.close();
    this.close();
  }

  /** What follows `~`. */
  protected negated(depth: number): void {
    if (!this.at("(")) return this.member(depth);
    this.open("Subrule");
    this.next();
    this.separated("|", () => {
      const { mark } = this;
      this.member(depth);
      this.wrap("Element", mark);
      this.wrap("Alternative", mark);
    });
    this.expect(")", "'|' or ')'");
    this.close();
  }

  private member(depth: number): void {
    if (this.at("set") || this.at("literal") || (this.at("name") && isTokenName(this.token.value))) this.atom(depth);
    else this.fail(this.scanner.inLexerRule ? "a character, a range or a set" : "a token or a literal");
  }

  /** `-> {p}? template -> template` */
  protected rewrites(): void {
    if (this.isFollowedBy(COMMANDS)) this.fail("';'", COMMAND_HINT);
    for (let isReached = true; this.at("->");) {
      if (!isReached) this.complain("this rewrite is never used", "give the one before it a predicate: -> {…}? …");
      this.open("Rewrite");
      this.next();
      isReached = this.take("predicate");
      // ANTLR 3 reads `...`, and builds nothing for it.
      if (!this.take("..") || !this.take(".")) this.template(0);
      this.close();
    }
  }

  private template(depth: number): void {
    this.limitNesting(depth, MAX_NESTING);
    while (this.at("(") || this.at("^") || this.atTemplateAtom()) {
      this.open("Element");
      if (this.atTemplateAtom()) this.templateAtom();
      else this.templateGroup(depth);
      if (this.atQuantifier()) this.group("Quantifier", 1);
      this.close();
    }
  }

  /** `(…)` or `^(root …)` */
  private templateGroup(depth: number): void {
    this.open(this.at("^") ? "Pattern" : "Group");
    if (this.next().kind === "^") {
      this.expect("(", "'(' after '^'");
      if (!this.atTemplateAtom()) this.fail("the root of the tree: a token, a rule, a $label or {code}");
      this.open("Element");
      this.templateAtom();
      this.close();
    }
    this.template(depth + 1);
    this.expect(")");
    this.close();
  }

  private atTemplateAtom(): boolean {
    return this.at("action") || this.at("$") || this.at("literal") || (this.at("name") && !this.atRuleStart());
  }

  private templateAtom(): void {
    if (this.clause("LabelReference", "$", () => this.expect("name", "a label after '$'"))) return;
    const { kind, value } = this.next();
    if (kind === "action" || (kind === "name" && !isTokenName(value))) return;
    this.elementOptions();
    this.take("arguments");
  }
}
