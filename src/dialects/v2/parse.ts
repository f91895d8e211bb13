/** Parses an ANTLR 2 file into its syntax tree. After an error it goes on at the next rule. */
import type { TokenKind } from "../../syntax/scanner.js";
import { textOf, type SourceFile, type Span } from "../../syntax/source.js";
import { MAX_NESTING, TreeBuilder } from "../../syntax/tree-builder.js";
import { partsOf, type SyntaxNode, type SyntaxTree } from "../../syntax/tree.js";
import { Version2Scanner } from "./scanner.js";

/** Lowering takes several calls for each level, so the stack holds fewer than for a `.g4` file. */
export const MAX_SUBRULE_NESTING = 400;
export const ACCESS = ["public", "protected", "private"] as const;
const ATOMS: readonly TokenKind[] = ["name", "character", "string", ".", "~", "(", "#(", "action", "predicate"];
const CLASS = /(?:lex)?class\b/y;
const ASSIGNMENT = /=(?!>)/y;

export function parseVersion2(source: SourceFile): SyntaxTree {
  return new Version2Parser(new Version2Scanner(source)).parse();
}

/** An element without its label, its suffix and its options. */
export function coreOf(element: SyntaxNode): Span {
  const { atom, quantifier, arrow } = partsOf(element);
  return element.source.span(atom.start, (quantifier ?? arrow ?? atom).end);
}

/** `depth` counts what a construct is inside. */
class Version2Parser extends TreeBuilder {
  protected readonly version = 2;

  protected file(): void {
    const header = (): void => {
      this.take("string");
      this.expect("action");
    };
    this.attempt(() => {
      while (this.clause("NamedAction", "header", header));
      this.options();
    });
    do {
      if (this.attempt(() => this.class()) || this.atClassEnd()) continue;
      this.open("Error");
      while (!this.atClassEnd()) this.next();
      this.close();
    } while (!this.at("end"));
  }

  private class(): void {
    this.open("Class");
    this.take("action");
    this.header();
    this.options();
    this.tokens();
    this.take("action");
    while (!this.atClassEnd()) this.attempt(() => this.rule());
    this.close();
  }

  private atClassEnd(): boolean {
    if (this.at("action")) return this.scanner.comesTo(CLASS);
    return this.at("end") || this.atWord("class") || this.atWord("lexclass");
  }

  private header(): void {
    this.open("Header");
    if (!this.takeWord("lexclass")) {
      if (!this.takeWord("class")) this.fail("'class'");
      this.expect("name");
      if (!this.takeWord("extends")) this.fail("'extends'");
    }
    this.expect("name");
    if (this.take("(")) {
      this.expect("string");
      this.expect(")");
    }
    this.expect(";");
    this.close();
  }

  /** `options {…}` or `tokens {…}`, if it is there. */
  private section(kind: "Options" | "Tokens", opener: TokenKind, entry: () => void): void {
    this.clause(kind, opener, () => {
      while (!this.take("}")) {
        entry();
        this.expect(";");
      }
    });
  }

  private options(): void {
    this.section("Options", "options {", () => this.option(this.token.value === "charVocabulary"));
  }

  private option(isCharacterSet = false): void {
    this.open("Option");
    this.expect("name");
    this.expect("=");
    if (isCharacterSet) this.separated("|", () => this.characters());
    else if (!this.take("string") && !this.take("character") && !this.take("integer")) this.dottedName();
    this.close();
  }

  private characters(): void {
    this.open("Element");
    this.terminalOrRange("character");
    this.close();
  }

  private elementOptions(): void {
    this.clause("ElementOptions", "<", () => {
      this.separated(";", () => this.option());
      this.expect(">");
    });
  }

  private tokens(): void {
    this.section("Tokens", "tokens {", () => {
      this.open("Declaration");
      if (!this.take("string")) {
        this.expect("name");
        if (this.take("=")) this.expect("string");
      }
      this.elementOptions();
      this.close();
    });
  }

  private rule(): void {
    this.open("Rule");
    ACCESS.some((word) => this.takeWord(word));
    this.expect("name");
    this.take("!");
    this.take("arguments");
    this.returns();
    this.clause("Throws", "throws", () => this.separated(",", () => this.expect("name")));
    this.options();
    this.take("action");
    this.expect(":");
    this.alternatives(0);
    this.expect(";");
    this.exceptions();
    this.close();
  }

  private exceptions(): void {
    const rest = (): void => {
      this.take("arguments");
      this.catches();
    };
    while (this.clause("Exception", "exception", rest));
  }

  private alternatives(depth: number): void {
    do {
      this.open("Alternative");
      this.take("!");
      this.elements(depth);
      this.exceptions();
      this.close();
    } while (this.take("|"));
  }

  private elements(depth: number): void {
    while (ATOMS.some((kind) => this.at(kind)) && !this.atWord("exception")) this.element(depth);
  }

  private element(depth: number): SyntaxNode {
    this.open("Element");
    const variable = this.at("name") && this.scanner.comesTo(ASSIGNMENT) && this.group("Variable", 2);
    if (this.at("name") && this.scanner.comesTo(":")) this.group("Label", 2);
    const { start } = this.token;
    const isReference = this.atom(depth).kind === "name";
    if (variable && !isReference) {
      this.abandon("only a rule's result can be assigned", undefined, this.source.span(start, this.token.lead));
    }
    // Arguments follow a rule's name directly, but a token's suffix.
    const mayHaveArguments = isReference && !this.take("arguments");
    if (!this.take("^")) this.take("!");
    if (mayHaveArguments) this.take("arguments");
    this.elementOptions();
    return this.close();
  }

  /** Only a subrule has a quantifier, which is read along with it. */
  private atom(depth: number): SyntaxNode {
    const { kind } = this.token;
    if (kind === "action" || kind === "predicate" || kind === ".") return this.next();
    if (kind !== "~" && kind !== "(" && kind !== "#(") return this.terminalOrRange(this.terminalKind());
    this.limitNesting(++depth, kind === "#(" ? MAX_NESTING : MAX_SUBRULE_NESTING);
    return kind === "~" ? this.negation(depth) : kind === "(" ? this.subrule(depth) : this.pattern(depth);
  }

  private terminalKind(): TokenKind {
    return this.at("character") ? "character" : this.at("string") ? "string" : "name";
  }

  private terminalOrRange(kind: TokenKind): SyntaxNode {
    const { mark } = this;
    const from = this.expect(kind);
    return this.range(mark, () => this.expect(kind === "character" ? kind : this.terminalKind())) ?? from;
  }

  private negation(depth: number): SyntaxNode {
    this.open("Negation");
    this.next();
    this.open("Element");
    this.atom(depth);
    this.close();
    return this.close();
  }

  private subrule(depth: number): SyntaxNode {
    this.open("Subrule");
    this.next();
    if (this.at("options {") || (this.at("action") && this.scanner.comesTo(":"))) {
      this.options();
      this.take("action");
      this.expect(":");
    }
    this.alternatives(depth);
    this.expect(")");
    const subrule = this.close();
    if (this.atQuantifier() || this.at("=>")) this.group(this.at("=>") ? "Arrow" : "Quantifier", 1);
    return subrule;
  }

  private pattern(depth: number): SyntaxNode {
    this.open("Pattern");
    this.next();
    const root = this.element(depth);
    if (!["name", "string", "."].includes(partsOf(root).atom.kind)) {
      this.abandon("a tree's root is a token", undefined, coreOf(root));
    }
    this.elements(depth);
    this.expect(")");
    return this.close();
  }

  protected expect(kind: TokenKind): SyntaxNode {
    if (this.at(kind)) return this.next();
    return this.fail(/^\w+$/.test(kind) ? `${/^[ai]/.test(kind) ? "an" : "a"} ${kind}` : `'${kind}'`);
  }

  private fail(expected: string): never {
    const found = this.at("end") ? "the end of the file" : `'${/.{0,30}/.exec(textOf(this.token))![0]}'`;
    return this.abandon(this.at("invalid") ? this.token.value : `expected ${expected}, but found ${found}`);
  }
}
