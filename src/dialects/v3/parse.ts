/** The syntax of ANTLR 3, where it differs from ANTLR 4's. */
import { Parser } from "../../syntax/parser.js";
import { isTokenName } from "../../syntax/scanner.js";
import type { SourceFile } from "../../syntax/source.js";
import { MAX_NESTING } from "../../syntax/tree-builder.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import { checkOption, OUTPUTS, type OptionPlace } from "./options.js";
import { Version3Scanner } from "./scanner.js";

/** After `->`: what only a template of text can be, as `name(a={…})` or `template() "…"`. */
const TEXT_TEMPLATE = /\s*(?:\{[^{}]*\}\?\s*)?(?:\w+|\(\s*\{[^{}]*\}\s*\))\s*\(\s*(?:\w+\s*=|\))/y;
const QUALIFIED = /\.\w/y;
const ACCESS = ["public", "protected", "private"] as const;

export function parseVersion3(source: SourceFile): SyntaxTree {
  return new Version3Parser(new Version3Scanner(source)).parse();
}

/** Whether an element is `(…)=>`, rather than something to match or `{…}?=>`. */
export function isSyntacticPredicate(element: SyntaxNode): boolean {
  return element.child("Arrow") !== undefined && !element.child("predicate");
}

/** The scanner is never told of a lexer rule, since that is written like any other here. */
class Version3Parser extends Parser {
  protected override readonly version = 3;
  private inParserRule = false;
  /** The file's own option. An imported file may leave it to the root. */
  private output: string | undefined;

  protected override declaration(): void {
    if (this.at("options {")) this.options("grammar");
    else if (this.at("tokens {")) this.tokens();
    else if (this.at("import")) this.imports();
    else if (this.at("@")) this.namedAction(true);
    else if (!this.clause("Scope", "scope", () => this.scopeBody(true))) this.rule();
  }

  protected override options(place: OptionPlace = "block"): void {
    const readValue = (): unknown =>
      this.take("literal") || this.take("integer") || this.take("*") || this.dottedName("the option's value");
    this.open("Options");
    this.next();
    while (!this.take("}")) {
      const [name, , value] = this.option("an option or '}'", readValue).children;
      checkOption(name, value, place, this.problems);
      if (place === "grammar" && name.value === "output" && OUTPUTS.includes(value.value)) this.output = value.value;
    }
    this.close();
  }

  /** `tokens { NAME; NAME = 'text'; }` */
  private tokens(): void {
    this.open("Tokens");
    this.next();
    while (!this.take("}")) {
      this.open("Declaration");
      this.name("a token's name or '}'");
      this.elementOptions();
      if (this.take("=")) {
        this.expect("literal", "a literal");
        this.elementOptions();
      }
      this.close();
      this.expect(";");
    }
    this.close();
  }

  private scopeBody(isNamed: boolean): void {
    if (isNamed) this.name("the scope's name");
    while (this.at("@")) {
      const name = this.namedAction().child("name")!;
      this.problems
        .report("NO_EFFECT", name, `@${name.value} in a scope`)
        .hint("move the code to the rules that open the scope");
    }
    this.expect("action");
  }

  protected override ruleHeading(): string {
    this.take("fragment");
    if (!this.scanner.comesTo(":")) ACCESS.some((word) => this.takeWord(word));
    const name = this.name("a rule").value;
    this.inParserRule = !isTokenName(name);
    this.signature();
    while (this.ruleClause() || this.ruleScope());
    return name;
  }

  /** `scope {…}` or `scope A, B;` */
  private ruleScope(): boolean {
    const { mark } = this;
    if (!this.takeWord("scope")) return false;
    this.open(this.at("name") ? "ScopeUses" : "Scope", mark);
    if (!this.at("name")) this.scopeBody(false);
    else {
      do {
        this.name("a scope's name");
        this.take(",");
      } while (!this.take(";"));
    }
    this.close();
    return true;
  }

  protected override reportMissingSemicolon(rule: string): void {
    this.complain(`missing ';' after rule ${rule}`);
  }

  protected override alternative(depth: number): void {
    while (this.element(depth));
    if (!this.inParserRule || !this.at("->")) return;
    if (this.output ? this.output === "AST" : !this.isFollowedBy(TEXT_TEMPLATE)) return this.rewrites();
    this.open("TextTemplate");
    for (let open = 0; !this.at("end") && !this.at(";"); this.next()) {
      if (open === 0 && (this.at("|") || this.at(")"))) break;
      open += Number(this.at("(")) - Number(this.at(")"));
    }
    this.close();
  }

  protected override code(): void {
    if (this.next().kind === "predicate") this.arrow();
  }

  protected override atLabel(): boolean {
    return super.atLabel() && !this.scanner.comesTo("=>");
  }

  protected override suffixed(depth: number): void {
    const isBracketed = this.at("(") || this.at("^");
    this.atom(depth);
    this.operator();
    const quantifier = this.atQuantifier() && this.group("Quantifier", 1);
    if (isBracketed || quantifier) this.arrow();
  }

  private arrow(): void {
    if (this.source.text.startsWith("=>", this.token.start)) this.group("Arrow", 2);
  }

  /** In a tree grammar, `a^(b c)` is `a ^(b c)`. */
  protected override atPattern(): boolean {
    return this.isTree ? this.source.text[this.token.end] === "(" : super.atPattern();
  }

  protected override reference(): void {
    if (this.isFollowedBy(QUALIFIED) && this.grammars.includes(this.token.value)) this.group("Qualifier", 2);
    const name = this.name("a rule's name").value;
    this.elementOptions();
    if (this.at("arguments") && this.inParserRule && isTokenName(name)) {
      this.problems.report("UNSUPPORTED_IN_ANTLR3", this.token, "an argument list on a token outside a rewrite");
    }
    this.take("arguments");
  }

  protected override literal(): void {
    if (this.source.text[this.token.start] !== "'") this.fail("a literal", "literals take single quotes");
    super.literal();
  }

  protected override subrule(depth: number, mayHavePrologue = true): void {
    this.open("Subrule");
    this.parenthesized(depth, () => {
      if (mayHavePrologue) this.prologue();
      this.alternatives(depth);
    });
    this.close();
  }

  protected override prologue(): void {
    if (this.at("options {")) return super.prologue();
    if (this.scanner.comesTo(":")) this.take("action");
    this.take(":");
  }

  protected override pattern(depth: number): void {
    this.open("Pattern");
    this.next();
    this.parenthesized(depth, () => {
      while (this.element(depth));
    });
    if (this.close().all("Element").every(isSyntacticPredicate)) this.fail("the root of the pattern");
  }

  protected override negated(depth: number): void {
    const expected = "a character, a token or a set";
    if (this.at("~")) this.fail(expected, "write the inner set in parentheses");
    if (!this.atAtom() || this.at("^")) this.fail(expected);
    if (this.at("(")) this.subrule(depth + 1, false);
    else this.atom(depth);
  }

  private parenthesized(depth: number, inside: () => void): void {
    this.limitNesting(depth, MAX_NESTING);
    const { start } = this.expect("(");
    inside();
    if (!this.take(")")) this.fail("')'", this.at(";") ? this.unclosed(start) : undefined);
  }
}
