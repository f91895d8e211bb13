/** The files of one compilation: those given, and those found by name. Each is read once. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { readAnyGrammar } from "../dialects/index.js";
import type { GrammarFile } from "../grammar/model.js";
import { baseName, SourceFile, type GrammarSource } from "../syntax/source.js";

/** Finds a file, such as `Common.g4` or `CalcLexer.tokens`, that the source `from` refers to. */
export type Resolver = (fileName: string, from: GrammarSource) => GrammarSource | undefined;

/** Lists the `.g` files near the source `from`. ANTLR 2 does not name files after the grammars in them. */
export type Browser = (from: GrammarSource) => readonly GrammarSource[];

export class Library {
  /** The grammars among the sources, in order. */
  readonly given: readonly GrammarFile[];

  readonly files: SourceFile[] = [];
  private readonly found = new Map<string, SourceFile>();
  private readonly grammars = new Map<SourceFile, GrammarFile[]>();

  constructor(
    sources: readonly GrammarSource[],
    private readonly resolve: Resolver | undefined,
    private readonly diagnostics: Diagnostics,
    private readonly browse?: Browser,
  ) {
    for (const source of sources) {
      const repeated = this.files.some(({ name, text }) => name === source.name && text === source.text);
      if (!repeated) this.files.push(SourceFile.of(source));
    }
    this.given = this.files
      .filter(({ name }) => !/(?:\.tokens|TokenTypes\.txt)$/.test(name))
      .flatMap((file) => this.read(file));
  }

  givenGrammar(name: string, from: SourceFile): GrammarFile | undefined {
    const matches = this.given.filter((grammar) => grammar.name.text === name);
    return matches.find((grammar) => inSameFolder(grammar.name.span.source, from)) ?? matches[0];
  }

  givenFile(fileName: string, from: SourceFile): SourceFile | undefined {
    const matches = this.files.filter(({ name }) => baseName(name) === fileName);
    return matches.find((file) => inSameFolder(file, from)) ?? matches[0];
  }

  findGrammar(name: string, from: SourceFile): GrammarFile | undefined {
    const given = this.givenGrammar(name, from);
    if (given) return given;
    const find = (ending: string): SourceFile | undefined => this.findFile(name + ending, from);
    const file = find(".g4") ?? find(".g") ?? find(".g3");
    const grammars = file ? this.read(file) : [];
    return grammars.find((grammar) => grammar.name.text === name) ?? grammars.at(0);
  }

  findFile(fileName: string, from: SourceFile): SourceFile | undefined {
    const given = this.givenFile(fileName, from);
    if (given) return given;
    const source = this.resolve?.(fileName, from);
    return source && this.adopt(source);
  }

  neighbours(from: SourceFile): SourceFile[] {
    const isGiven = ({ text }: GrammarSource): boolean => this.files.some((file) => file.text === text);
    return (this.browse?.(from) ?? []).filter((source) => !isGiven(source)).map((source) => this.adopt(source));
  }

  private adopt(source: GrammarSource): SourceFile {
    if (!this.found.has(source.name)) this.found.set(source.name, SourceFile.of(source));
    return this.found.get(source.name)!;
  }

  /** An ANTLR 2 file may hold several grammars. */
  private read(file: SourceFile): GrammarFile[] {
    let grammars = this.grammars.get(file);
    if (!grammars) {
      grammars = readAnyGrammar(file, this.diagnostics, this);
      this.grammars.set(file, grammars);
    }
    return grammars;
  }
}

function inSameFolder(a: SourceFile, b: SourceFile): boolean {
  const folder = ({ name }: SourceFile): string => name.slice(0, name.length - baseName(name).length);
  return folder(a) === folder(b);
}
