/** Reads an ANTLR 3 grammar file into the model. What needs the whole grammar, imports included, is left to `link`. */
import { nodeClassOf, type NodeClass } from "../../grammar/ast-model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { Lookaheads } from "../lowering/lookahead.js";
import { DEFAULT_MODE, forEachElement, optionValue } from "../../grammar/model.js";
import type {
  DynamicScope,
  GrammarFile,
  GrammarKind,
  Import,
  Name,
  NamedAction,
  Option,
  Rule,
} from "../../grammar/model.js";
import { atRuleStart } from "../../grammar/read-body.js";
import { literalRule, NONE, sequenceOf } from "../../grammar/build.js";
import { readElementOptions, readNamedAction } from "../../grammar/read-options.js";
import { isTokenName } from "../../syntax/scanner.js";
import { baseName, textOf, type SourceFile, type Span } from "../../syntax/source.js";
import { readOptions } from "./options.js";
import { BodyReader } from "./read-body.js";
import { withoutRepeatedAliases } from "./token-types.js";
import { Tokens } from "./tokens.js";

export function readGrammar(source: SourceFile, diagnostics: Diagnostics): GrammarFile {
  return new FileReader(new Tokens(source, diagnostics)).read();
}

class FileReader {
  private kind: GrammarKind = "combined";
  private isTree = false;
  private name: Name;
  private readonly options: Option[] = [];
  private readonly imports: Import[] = [];
  private readonly tokens: Name[] = [];
  private readonly nodeClasses: NodeClass[] = [];
  private readonly scopes: DynamicScope[] = [];
  private readonly actions: NamedAction[] = [];
  private readonly rules: Rule[] = [];

  constructor(private readonly input: Tokens) {
    this.name = { text: baseName(input.file.name).replace(/\.[^.]*$/, ""), span: input.file.span(0, 0) };
  }

  read(): GrammarFile {
    const { input } = this;
    const { doc } = input;
    const canResume = (): boolean => atRuleStart(input);
    input.attempt(() => this.header(), canResume);
    const lookaheads = new Lookaheads(this.name.text);
    while (!input.at("end")) input.attempt(() => this.declaration(lookaheads), canResume);
    this.implyOutput();
    const { kind, name, options, imports, tokens, nodeClasses, scopes, actions } = this;
    const declarations = { kind, name, doc, options, imports, tokens, nodeClasses, scopes, actions };
    return {
      dialect: 3,
      ...declarations,
      ...(this.isTree && { tree: "exact" }),
      sections: NONE,
      channels: NONE,
      modes: NONE,
      rules: [...withoutRepeatedAliases(this.rules), ...lookaheads.rules],
    };
  }

  /** An operator is enough to make a grammar build an AST, though a rewrite is not. */
  private implyOutput(): void {
    if (optionValue(this.options, "output")) return;
    let span: Span | undefined;
    for (const { kind, name, manualAst, body } of this.rules) {
      if (kind === "lexer") continue;
      if (manualAst) span ??= name.span;
      forEachElement(body, (element) => (span ??= element.ast && element.span));
    }
    if (span) this.options.push({ name: { text: "output", span }, value: { kind: "name", text: "AST", span } });
  }

  private header(): void {
    const { input } = this;
    this.isTree = input.takeWord("tree");
    this.kind = this.isTree || input.take("parser") ? "parser" : input.take("lexer") ? "lexer" : "combined";
    if (!input.take("grammar")) input.fail("'grammar'", `start the file with: grammar ${this.name.text};`);
    this.name = input.name("the grammar's name");
    input.expect(";");
  }

  private declaration(lookaheads: Lookaheads): void {
    const { input } = this;
    if (input.at("options {")) this.options.push(...readOptions(input, "grammar"));
    else if (input.take("tokens {")) while (!input.take("}")) this.token();
    else if (input.take("import")) this.importList();
    else if (input.at("@")) this.namedAction();
    else if (input.takeWord("scope")) this.scopes.push(this.scopeBody(input.name("the scope's name")));
    else this.addRule(this.rule(lookaheads));
  }

  private addRule(rule: Rule): void {
    const { text, span } = rule.name;
    if (text !== "EOF") this.rules.push(rule);
    else this.input.problems.report("NO_EFFECT", span, "a rule for EOF").hint("the end of the input needs none");
  }

  /** `NAME;` or `NAME = 'text';`. The second is a lexer rule that comes before all others. */
  private token(): void {
    const { input } = this;
    const name = input.name("a token's name or '}'");
    const options = [...readElementOptions(input)];
    if (input.take("=")) {
      if (!input.at("literal")) input.fail("a literal");
      const { text: value, span } = input.takeValue();
      const literal = { kind: "literal", span, options: NONE, text: textOf(span), value } as const;
      this.rules.push({ ...literalRule(name, sequenceOf(span, [literal])), alias: true });
      options.push(...readElementOptions(input));
    }
    const className = nodeClassOf(options);
    if (className) this.nodeClasses.push({ token: name, className });
    this.tokens.push(name);
    input.expect(";");
  }

  private importList(): void {
    const { input } = this;
    do {
      const first = input.name("a grammar's name");
      this.imports.push(input.take("=") ? { alias: first, name: input.name("a grammar's name") } : { name: first });
    } while (input.take(","));
    input.expect(";", "',' or ';'");
  }

  /** In a combined grammar, an action without a scope is the parser's alone. */
  private namedAction(): void {
    const action = readNamedAction(this.input, true);
    const { scope = action.name } = action;
    const isParsers = action.scope ? scope.text === "treeparser" : this.kind === "combined";
    this.actions.push(isParsers ? { ...action, scope: { ...scope, text: "parser" } } : action);
  }

  private scopeBody(name: Name): DynamicScope {
    const { input } = this;
    while (input.at("@")) {
      const action = readNamedAction(input, false);
      input.problems
        .report("NO_EFFECT", action.name.span, `@${action.name.text} in a scope`)
        .hint("move the code to the rules that open the scope");
    }
    return { name, attributes: input.code("action") };
  }

  private rule(lookaheads: Lookaheads): Rule {
    const { input } = this;
    const { start, doc } = input;
    const fragment = input.take("fragment");
    if (!input.isFollowedBy(":")) ["public", "protected", "private"].some((word) => input.takeWord(word));
    const name = input.name("a rule");
    const kind = isTokenName(name.text) ? "lexer" : "parser";
    const manualAst = input.take("!");
    const parameters = input.at("arguments") ? input.takeValue() : undefined;
    const returns = input.take("returns") ? input.code("arguments") : undefined;
    const throws: Name[] = [];
    if (input.take("throws")) {
      do throws.push(input.qualifiedName("an exception's name"));
      while (input.take(","));
    }
    const heading = this.ruleHeading(name);
    input.expect(":", `':' after rule name ${name.text}`);

    const qualifiers = [this.name, ...this.imports.map((other) => other.alias ?? other.name)].map(({ text }) => text);
    const output = optionValue(this.options, "output");
    const body = new BodyReader({ input, lookaheads, qualifiers, output, isTree: this.isTree }, kind).read();
    if (!input.take(";")) {
      if (!atRuleStart(input) && !input.at("end")) input.fail("an element, '|' or ';'");
      input.complain(`missing ';' after rule ${name.text}`);
    }
    const catches = [];
    while (input.take("catch")) catches.push({ parameter: input.code("arguments"), code: input.code("action") });
    const finalCode = input.take("finally") ? input.code("action") : undefined;
    return {
      kind,
      name,
      span: input.spanFrom(start),
      doc,
      fragment: fragment && kind === "lexer",
      mode: DEFAULT_MODE,
      ...(manualAst && { manualAst }),
      parameters,
      returns,
      throws,
      sections: NONE,
      ...heading,
      body,
      catches,
      finally: finalCode,
    };
  }

  private ruleHeading(rule: Name): Pick<Rule, "options" | "scopes" | "actions"> {
    const { input } = this;
    const options: Option[] = [];
    const scopes: DynamicScope[] = [];
    const actions: NamedAction[] = [];
    for (;;) {
      if (input.at("options {")) options.push(...readOptions(input, "block"));
      else if (input.at("@")) actions.push(readNamedAction(input, false));
      else if (!input.takeWord("scope")) return { options, actions, ...(scopes.length > 0 && { scopes }) };
      else if (!input.at("name")) scopes.push(this.scopeBody(rule));
      else {
        do {
          const name = input.name("a scope's name");
          scopes.push(this.scopes.findLast((scope) => scope.name.text === name.text) ?? { name });
          input.take(",");
        } while (!input.take(";"));
      }
    }
  }
}
