/** Reads an ANTLR 4 grammar file into the model. */
import { nodeClassOf, type NodeClass } from "./ast-model.js";
import type { Diagnostics } from "../syntax/diagnostics.js";
import { DEFAULT_MODE } from "./model.js";
import type { GrammarFile, GrammarKind, Import, Name, NamedAction, Option, Rule, Section } from "./model.js";
import { atRuleStart, readBody } from "./read-body.js";
import { NONE } from "./build.js";
import { readElementOptions, readNamedAction, readOptions } from "./read-options.js";
import { isTokenName } from "../syntax/scanner.js";
import { baseName, textOf, type SourceFile } from "../syntax/source.js";
import { TokenReader } from "../syntax/token-reader.js";

/** Reports every syntax error that it can tell apart, and returns the parts of the file that it could read. */
export function readGrammar(source: SourceFile, diagnostics: Diagnostics): GrammarFile {
  return new FileReader(new TokenReader(source, diagnostics)).read();
}

class FileReader {
  private kind: GrammarKind = "combined";
  private tree: GrammarFile["tree"];
  private name: Name;
  private readonly sections: Section[] = [];
  private options: readonly Option[] = NONE;
  private readonly imports: Import[] = [];
  private readonly tokens: Name[] = [];
  private readonly channels: Name[] = [];
  private readonly actions: NamedAction[] = [];
  private readonly nodeClasses: NodeClass[] = [];
  private readonly modes: Name[] = [];
  private readonly rules: Rule[] = [];

  constructor(private readonly input: TokenReader) {
    this.name = { text: baseName(input.file.name).replace(/\.[^.]*$/, ""), span: input.file.span(0, 0) };
  }

  read(): GrammarFile {
    const { input } = this;
    const { doc } = input;
    const canResume = (): boolean => atRuleStart(input);
    input.attempt(() => this.readHeader(), canResume);
    while (!input.at("end")) input.attempt(() => this.readDeclaration(), canResume);
    const { kind, name, sections, options, imports, tokens, channels, actions, nodeClasses, modes, rules } = this;
    return {
      kind,
      tree: this.tree,
      name,
      doc,
      sections,
      options,
      imports,
      tokens,
      channels,
      actions,
      nodeClasses,
      modes,
      rules,
    };
  }

  private readHeader(): void {
    const { input } = this;
    this.kind = input.take("lexer") ? "lexer" : input.take("parser") ? "parser" : "combined";
    if (this.kind === "combined" && input.at("name") && input.value === "tree") {
      input.next();
      this.kind = "parser";
      this.tree = "exact";
    }
    if (!input.take("grammar")) input.fail("'grammar'", `start the file with: grammar ${this.name.text};`);
    this.name = input.name("the grammar's name");
    input.expect(";");
  }

  private readDeclaration(): void {
    const { input } = this;
    switch (input.kind) {
      case "options {":
        this.beginSection("options");
        this.options = [...this.options, ...readOptions(input)];
        break;
      case "tokens {":
        this.beginSection("tokens");
        this.readNames(this.tokens);
        break;
      case "channels {":
        this.beginSection("channels");
        this.readNames(this.channels);
        break;
      case "import":
        this.beginSection("import");
        this.readImports();
        break;
      case "@":
        this.requireHeading("a named action");
        this.actions.push(readNamedAction(input, true));
        break;
      case "mode":
        if (this.rules.length === 0 && this.modes.length === 0 && !input.hasFailed) {
          input.complain("expected a rule but found 'mode'", "the default mode's rules come first");
        }
        input.next();
        this.modes.push(input.name("the mode's name"));
        input.expect(";");
        break;
      default:
        this.rules.push(readRule(input, this.modes.at(-1)?.text ?? DEFAULT_MODE));
    }
  }

  private beginSection(kind: Section["kind"]): void {
    this.requireHeading(`'${kind}'`);
    this.sections.push(sectionAt(this.input, kind));
  }

  private requireHeading(what: string): void {
    if (this.rules.length > 0 || this.modes.length > 0) this.input.complain(`${what} must come before the first rule`);
  }

  private readNames(names: Name[]): void {
    const { input } = this;
    input.next();
    if (names === this.tokens && input.take("}")) return;
    do {
      if (input.at("}")) input.complain("expected a name but found '}'", "the list must end with a name");
      else names.push(input.name("a name"));
      const className = names === this.tokens ? nodeClassOf(readElementOptions(input)) : undefined;
      if (className) this.nodeClasses.push({ token: names.at(-1)!, className });
    } while (input.take(","));
    if (input.at("=")) input.fail("',' or '}'", "give the token its text in a lexer rule");
    input.expect("}", "',' or '}'");
  }

  private readImports(): void {
    const { input } = this;
    input.next();
    do {
      const first = input.name("a grammar's name");
      this.imports.push(input.take("=") ? { alias: first, name: input.name("a grammar's name") } : { name: first });
    } while (input.take(","));
    input.expect(";", "',' or ';'");
  }
}

function sectionAt(input: TokenReader, kind: Section["kind"]): Section {
  return { kind, span: input.file.span(input.start, input.start + kind.length) };
}

function readRule(input: TokenReader, mode: string): Rule {
  const { start, doc } = input;
  const fragment = input.take("fragment");
  if (!input.at("name")) input.fail("a rule");
  const kind = isTokenName(input.value) ? "lexer" : "parser";
  if (kind === "parser" && fragment) {
    input.complain(`parser rule ${input.value} cannot be a fragment`, "a lexer rule's name starts with a capital");
  } else if (kind === "parser" && mode !== DEFAULT_MODE) {
    input.complain(`parser rule ${input.value} cannot be in a mode`, "a lexer rule's name starts with a capital");
  }
  input.inLexerRule = kind === "lexer";
  const name = input.takeValue();

  const manualAst = (kind === "parser" && input.take("!")) || undefined;
  let parameters, returns, locals;
  const throws: Name[] = [];
  if (kind === "parser") {
    if (input.at("arguments")) parameters = input.takeValue();
    if (input.take("returns")) returns = input.code("arguments");
    if (input.take("throws")) {
      do throws.push(input.qualifiedName("an exception's name"));
      while (input.take(","));
    }
    if (input.take("locals")) locals = input.code("arguments");
  }

  const sections: Section[] = [];
  let options: readonly Option[] = NONE;
  const actions: NamedAction[] = [];
  while (kind === "parser" ? input.at("options {") || input.at("@") : input.at("options {") && sections.length === 0) {
    if (input.at("@")) {
      actions.push(readNamedAction(input, false));
    } else {
      sections.push(sectionAt(input, "options"));
      options = [...options, ...readOptions(input)];
    }
  }

  input.expect(":", `':' after rule name ${name.text}`);
  const body = readBody(input);
  endRule(input, name);

  const catches = [];
  while (kind === "parser" && input.take("catch")) {
    catches.push({ parameter: input.code("arguments"), code: input.code("action") });
  }
  const finalCode = kind === "parser" && input.take("finally") ? input.code("action") : undefined;
  const span = input.spanFrom(start);
  return {
    kind,
    name,
    span,
    doc,
    fragment,
    mode,
    manualAst,
    parameters,
    returns,
    locals,
    throws,
    sections,
    options,
    actions,
    body,
    catches,
    finally: finalCode,
  };
}

function endRule(input: TokenReader, name: Name): void {
  if (input.take(";")) return;
  if (atRuleStart(input) || input.at("end") || (input.at("mode") && !input.isFollowedBy(";"))) {
    const next = input.at("end") ? "the end of the file" : `'${textOf(input.span())}'`;
    input.complain(`missing ';' before ${next}`, `end rule ${name.text} with ';'`);
  } else {
    input.fail("an element, '|' or ';'");
  }
}
