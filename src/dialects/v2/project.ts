/**
 * The ANTLR 2 files of one compilation. ANTLR 2 is run on one file at a time, in an order that the user must know, and
 * passes vocabularies on in token-types files. Here a class finds the class that exports what it imports.
 */
import { apparentDialect, syntaxOf } from "../detect.js";
import type { DiagnosticKind, Diagnostics } from "../../syntax/diagnostics.js";
import type { Lookup } from "../reader.js";
import { optionNamed, optionValue, type GrammarFile } from "../../grammar/model.js";
import { baseName, type SourceFile } from "../../syntax/source.js";
import { inherit, type Definition, type Grammar } from "./inheritance.js";
import { lowerClass } from "./lower.js";
import { readFile } from "./read.js";
import type { Class, File } from "./syntax.js";
import { TokenTypes } from "./token-types.js";

/** What ANTLR 4 finds fault with and ANTLR 2 does not, or that only the lowering has brought about. */
const ALLOWED: readonly DiagnosticKind[] = [
  "CANNOT_FIND_ATTRIBUTE_NAME_IN_DECL",
  "CHARACTERS_COLLISION_IN_SET",
  "EOF_CLOSURE",
  "EPSILON_OPTIONAL",
  "RANGE_PROBABLY_CONTAINS_NOT_IMPLIED_CHARACTERS",
  "RESERVED_RULE_NAME",
  "RETVAL_CONFLICTS_WITH_ARG",
  "SHADOWED_TOKEN",
  "TOKEN_CONFLICTS_WITH_COMMON_CONSTANTS",
  "TOKEN_UNREACHABLE",
];

/** A class, and the vocabulary that it adds to. */
interface Member {
  readonly grammar: Grammar;
  readonly types: TokenTypes;
}

export class Project {
  /** Their problems wait until they are used, since most neighbours turn out not to be needed. */
  private readonly parsed = new Map<SourceFile, File>();
  private readonly members = new Map<File, Member[]>();
  /** The files whose tokens are being numbered. */
  private readonly open = new Set<File>();
  private readonly lowered = new Map<Class, GrammarFile>();

  constructor(
    private readonly lookup: Lookup,
    private readonly diagnostics: Diagnostics,
  ) {}

  read(source: SourceFile): GrammarFile[] {
    return this.membersOf(this.parse(source)).map((member) => this.lower(member));
  }

  private lower(member: Member): GrammarFile {
    const { grammar, types } = member;
    if (!this.lowered.has(grammar.written)) {
      const lexer = grammar.kind === "Parser" ? this.lexerFor(member) : undefined;
      const given = this.definitionsIn(this.lookup.files);
      const isExtended = given.some(({ written }) => written.base.text === grammar.name.text);
      const relations = { types, lexer: lexer && this.lower(lexer), isExtended };
      this.lowered.set(grammar.written, lowerClass(grammar, relations, this.diagnostics));
    }
    return this.lowered.get(grammar.written)!;
  }

  private parse(source: SourceFile): File {
    if (!this.parsed.has(source)) this.parsed.set(source, readFile(syntaxOf(source).root));
    return this.parsed.get(source)!;
  }

  /** Numbers the tokens of a file, class by class. A class that names no vocabulary shares the file's first. */
  private membersOf(file: File): Member[] {
    const known = this.members.get(file);
    if (known) return known;
    const members: Member[] = [];
    this.members.set(file, members);
    this.diagnostics.include(syntaxOf(file.source).problems);
    this.diagnostics.mute(file.source, ALLOWED);
    this.open.add(file);
    for (const written of file.classes) {
      const { text, span } = written.name;
      if (members.some(({ grammar }) => grammar.name.text === text)) {
        this.diagnostics.report("CLASS_REDEFINITION", span, text);
      }
      const grammar = inherit({ file, written }, (name, from) => this.findClass(name, from), this.diagnostics);
      if (!grammar) continue;
      const exported = optionValue(written.options, "exportVocab")?.match(/^\w+$/)?.[0];
      const imports = grammar.supergrammar !== undefined || optionValue(written.options, "importVocab") !== undefined;
      const shared = members.find(({ types }) => (exported === undefined ? !imports : types.name === exported));
      const types = shared?.types ?? new TokenTypes(exported ?? text, this.importedBy(grammar));
      types.declare(grammar);
      members.push({ grammar, types });
    }
    this.open.delete(file);
    return members;
  }

  /** Prefers what was given to what can be found, and then a grammar to a token-types file, which may be stale. */
  private importedBy({ file, written, supergrammar }: Grammar): TokenTypes | undefined {
    const wanted = optionNamed(written.options, "importVocab")?.value;
    if (!wanted) return supergrammar && this.memberFor(supergrammar)?.types;

    const exportedBy = (sources: readonly SourceFile[]): TokenTypes | undefined => {
      for (const definition of this.definitionsIn(sources)) {
        const { options, name } = definition.written;
        if ((optionValue(options, "exportVocab") ?? name.text) !== wanted.text) continue;
        const types =
          definition.file === file || !this.open.has(definition.file) ? this.memberFor(definition)?.types : undefined;
        if (types) return types;
      }
      return undefined;
    };
    const { lookup, diagnostics } = this;
    const fileName = `${wanted.text}TokenTypes.txt`;
    const isGiven = lookup.files.some(({ name }) => baseName(name) === fileName);
    const types =
      exportedBy([file.source, ...lookup.files]) ?? (isGiven ? undefined : exportedBy(lookup.neighbours(file.source)));
    if (types) return types;
    const listing = lookup.findFile(fileName, file.source);
    if (listing) return TokenTypes.read(listing, diagnostics);
    diagnostics
      .report("CANNOT_FIND_TOKENS_FILE_REFD_IN_GRAMMAR", wanted.span, fileName)
      .hint(`put it, or the grammar that exports ${wanted.text}, beside this grammar, or name its folder with -lib`);
    return undefined;
  }

  /**
   * A lexer that numbers tokens as the parser does, in its own file, then in those given, then beside it. The closer its
   * vocabulary is to the parser's the better, and only one that was given need not be related to it at all.
   */
  private lexerFor({ grammar: { file }, types }: Member): Member | undefined {
    const lineage: TokenTypes[] = [];
    for (let own: TokenTypes | undefined = types; own; own = own.imported) lineage.push(own);
    const agrees = ({ grammar, types: other }: Member): boolean =>
      grammar.kind === "Lexer" &&
      other.all.every(({ name = "", type }) => (types.byName.get(name)?.type ?? type) === type);
    const related = (members: readonly Member[]): Member | undefined => {
      // Of two that qualify, the later may be the other's subgrammar.
      const lexers = members.filter(agrees).reverse();
      return lineage.flatMap((own) => lexers.filter((lexer) => lexer.types.descendsFrom(own))).at(0);
    };
    const given = this.filesIn([file.source, ...this.lookup.files]).flatMap((other) => this.membersOf(other));
    const chosen = related(this.membersOf(file)) ?? related(given) ?? given.find(agrees);
    if (chosen) return chosen;

    for (const { file: neighbour, written } of this.definitionsIn(this.lookup.neighbours(file.source))) {
      const imported = optionValue(written.options, "importVocab");
      if (written.base.text === "Lexer" && lineage.some(({ name }) => name === imported)) this.membersOf(neighbour);
    }
    return related([...this.members.values()].flat());
  }

  private findClass(name: string, { source }: File): Definition | undefined {
    const among = (sources: readonly SourceFile[]): Definition | undefined =>
      this.definitionsIn(sources).find(({ written }) => written.name.text === name);
    return among([source, ...this.lookup.files]) ?? among(this.lookup.neighbours(source));
  }

  /** Undefined for a class that comes later in a file that is being numbered. */
  private memberFor({ file, written }: Definition): Member | undefined {
    return this.membersOf(file).find(({ grammar }) => grammar.written === written);
  }

  private filesIn(sources: readonly SourceFile[]): File[] {
    const isOurs = (source: SourceFile): boolean => this.parsed.has(source) || apparentDialect(source) === 2;
    return [...new Set(sources)].filter(isOurs).map((source) => this.parse(source));
  }

  private definitionsIn(sources: readonly SourceFile[]): Definition[] {
    return this.filesIn(sources).flatMap((file) => file.classes.map((written) => ({ file, written })));
  }
}
