/**
 * Parses an ANTLR 4 file into its syntax tree, and reports every syntax error that it can tell apart. The parser is in
 * layers, each a class that extends the last: `tree-builder`, `common-parser`, `body-parser`, and here the file and its
 * rules. ANTLR 3's parser overrides what differs; ANTLR 2's has only the first layer in common.
 */
import { BodyParser } from "./body-parser.js";
import { isTokenName, Scanner } from "./scanner.js";
import { stemOf, textOf, type SourceFile } from "./source.js";
import type { SyntaxTree } from "./tree.js";

const DEFAULT_MODE = "DEFAULT_MODE";

export function parseVersion4(source: SourceFile): SyntaxTree {
  return new Parser(new Scanner(source)).parse();
}

export class Parser extends BodyParser {
  protected readonly version: SyntaxTree["version"] = 4;
  /** The names of the grammar and of its imports, as far as they have been read. */
  protected readonly grammars: string[] = [];
  protected isTree = false;
  private hasRules = false;
  private mode: string | undefined;

  protected file(): void {
    this.attempt(() => this.header());
    while (!this.at("end")) this.attempt(() => this.declaration());
  }

  private header(): void {
    this.open("Header");
    if (!this.take("lexer") && !this.take("parser")) this.isTree = this.takeWord("tree");
    if (!this.take("grammar")) this.fail("'grammar'", `start the file with: grammar ${stemOf(this.source)};`);
    this.grammars.push(this.name("the grammar's name").value);
    this.expect(";");
    this.close();
  }

  protected declaration(): void {
    switch (this.token.kind) {
      case "options {":
        this.requireHeading("'options'");
        return this.options();
      case "tokens {":
        this.requireHeading("'tokens'");
        return this.names("Tokens");
      case "channels {":
        this.requireHeading("'channels'");
        return this.names("Channels");
      case "import":
        this.requireHeading("'import'");
        return this.imports();
      case "@":
        this.requireHeading("a named action");
        return void this.namedAction(true);
      case "mode":
        return this.modeDeclaration();
      default:
        this.rule();
        this.hasRules = true;
    }
  }

  private get isInHeading(): boolean {
    return !this.hasRules && this.mode === undefined;
  }

  private requireHeading(what: string): void {
    if (!this.isInHeading) this.complain(`${what} must come before the first rule`);
  }

  private names(kind: "Tokens" | "Channels"): void {
    this.open(kind);
    this.next();
    for (let more = kind === "Channels" || !this.at("}"); more; more = this.take(",")) {
      if (this.at("}")) this.complain("expected a name but found '}'", "the list must end with a name");
      else {
        this.open("Declaration");
        this.name("a name");
        if (kind === "Tokens") this.elementOptions();
        this.close();
      }
    }
    if (this.at("=")) this.fail("',' or '}'", "give the token its text in a lexer rule");
    this.expect("}", "',' or '}'");
    this.close();
  }

  protected imports(): void {
    this.open("Imports");
    this.next();
    this.separated(",", () => {
      this.open("Import");
      this.grammars.push(this.name("a grammar's name").value);
      if (this.take("=")) this.name("a grammar's name");
      this.close();
    });
    this.expect(";", "',' or ';'");
    this.close();
  }

  private modeDeclaration(): void {
    if (this.isInHeading && this.lastError === undefined) {
      this.complain("expected a rule but found 'mode'", "the default mode's rules come first");
    }
    this.open("Mode");
    this.next();
    this.mode = this.name("the mode's name").value;
    this.expect(";");
    this.close();
  }

  protected rule(): void {
    this.open("Rule");
    const name = this.ruleHeading();
    this.expect(":", `':' after rule name ${name}`);
    this.alternatives(0);
    if (!this.take(";")) this.missingSemicolon(name);
    if (!this.scanner.inLexerRule) {
      this.catches();
      this.clause("Finally", "finally", () => this.expect("action"));
    }
    this.close();
  }

  /** Reads up to the colon, and returns the rule's name. */
  protected ruleHeading(): string {
    const isFragment = this.take("fragment");
    if (!this.at("name")) this.fail("a rule");
    const name = this.token.value;
    // This comes before the token after the name is scanned.
    this.scanner.inLexerRule = isTokenName(name);
    if (this.scanner.inLexerRule) {
      this.next();
      if (this.at("options {")) this.options();
      return name;
    }
    if (isFragment || (this.mode ?? DEFAULT_MODE) !== DEFAULT_MODE) {
      const what = isFragment ? "a fragment" : "in a mode";
      this.complain(`parser rule ${name} cannot be ${what}`, "a lexer rule's name starts with a capital");
    }
    this.next();
    this.signature();
    this.clause("Locals", "locals", () => this.expect("arguments"));
    while (this.ruleClause());
    return name;
  }

  /** What follows a rule's name: `! […] returns […] throws …` */
  protected signature(): void {
    this.take("!");
    this.take("arguments");
    this.returns();
    this.clause("Throws", "throws", () => this.separated(",", () => this.dottedName("an exception's name")));
  }

  /** One of the parts that may stand in any order before a rule's colon. */
  protected ruleClause(): boolean {
    if (this.at("options {")) this.options();
    else if (this.at("@")) this.namedAction();
    else return false;
    return true;
  }

  /** The rule is kept if what follows can only be the next declaration. */
  private missingSemicolon(rule: string): void {
    const isAtMode = this.at("mode") && !this.scanner.comesTo(";");
    if (!this.atRuleStart() && !this.at("end") && !isAtMode) this.fail("an element, '|' or ';'");
    this.reportMissingSemicolon(rule);
  }

  protected reportMissingSemicolon(rule: string): void {
    const next = this.at("end") ? "the end of the file" : `'${textOf(this.token)}'`;
    this.complain(`missing ';' before ${next}`, `end rule ${rule} with ';'`);
  }
}
