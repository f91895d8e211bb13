// Which of a workspace's files run. The chosen grammar is compiled as if the others lay beside it, so that their errors
// stop it only if it needs them.
import { checkGrammar, compileGrammar, type CompileOptions, type Grammar, type GrammarDiagnostic } from "brocket";
import { GrammarError, type GrammarInfo, type GrammarSource, listGrammars, type WalkerInfo } from "brocket";
import { counted } from "../views/text.js";
import type { Choice, Compilation, Job } from "./protocol.js";

const GRAMMAR_FILE = /\.g4?$/i;

export interface Project {
  readonly compilation: Compilation;
  /** Absent if it cannot run. */
  readonly grammar?: Grammar;
  /** The tree grammars that were chosen, in turn. */
  readonly walkers: readonly WalkerInfo[];
}

/** A parser with its lexer, or a lexer that no parser reads from. */
interface Program extends Choice {
  /** The files that a command line would name. */
  readonly named: readonly string[];
  /** All that belong to it, its tree grammars' too. */
  readonly files: readonly string[];
}

export function compileProject({ files, defines, main, walk = [] }: Job): Project {
  const listed = listGrammars(files, { defines });
  const programs = [...programsAmong(listed), ...unlistedAmong(files, listed)];
  // As in the library: the first parser, or else the last lexer.
  const usual = listed.find(isParser) ?? listed.findLast(({ kind }) => kind === "lexer");
  // The chosen file may have become a part of another grammar since.
  const program =
    programs.find(({ file }) => file === main) ??
    programs.find((other) => other.files.some((file) => file === main)) ??
    programs.find(({ file }) => file === usual?.file) ??
    programs.at(0);
  const trees = byFile(listed.filter(({ kind }) => kind === "tree"));
  const walking = walk.filter((file) => trees.some((tree) => tree.file === file));
  const named = program ? [...new Set([...program.named, ...walking])] : files.map(({ name }) => name);

  const options = { defines, lint: true, ...findingAmong(files) };
  const sources = named.flatMap((name) => files.filter((file) => file.name === name));
  const { grammar, diagnostics } = tryToCompile(sources, options);
  const imported = listed.flatMap(({ file, imports }) => (named.includes(file) ? imports : []));
  const idle = files.filter(({ name }) => !named.includes(name) && !imported.includes(name));
  const more = checkGrammar(idle, options).filter(({ file }) => idle.some(({ name }) => name === file));
  const distinct = new Map([...diagnostics, ...more].map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));

  const walkers = walking.flatMap((name) => grammar?.walkers.filter(({ file }) => file === name) ?? []);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const obstacle = grammar ? obstacleTo(grammar, walkers) : `The grammar has ${counted(errors, "error")}.`;
  const compilation: Compilation = {
    diagnostics: [...distinct.values()].map(withPageHint),
    grammars: programs.map(({ file, name }) => ({ file, name })),
    main: program?.file,
    treeGrammars: trees,
    grammar: grammar && {
      ruleNames: grammar.ruleNames,
      defaultRule: grammar.defaultRule,
      hasCode: grammar.embeddedCode.lexer || grammar.embeddedCode.parser || walkers.some(({ hasCode }) => hasCode),
    },
    obstacle,
  };
  return { compilation, grammar: obstacle === undefined ? grammar : undefined, walkers };
}

function isParser({ kind }: GrammarInfo): boolean {
  return kind === "combined" || kind === "parser";
}

/** A file that is too broken to be listed can still be chosen, so that no other grammar runs in its place. */
function unlistedAmong(files: readonly GrammarSource[], listed: readonly GrammarInfo[]): Program[] {
  const known = listed.flatMap(({ file, imports }) => [file, ...imports]);
  const unlisted = files.filter(({ name }) => GRAMMAR_FILE.test(name) && !known.includes(name));
  return unlisted.map(({ name: file }) => ({ name: "", file, named: [file], files: [file] }));
}

function programsAmong(listed: readonly GrammarInfo[]): Program[] {
  const [parsers, lexers] = [listed.filter(isParser), listed.filter(({ kind }) => kind === "lexer")];
  const spare = lexers.findLast(({ file }) => parsers.every(({ lexerFile }) => lexerFile !== file)) ?? lexers.at(-1);
  const programOf = ({ name, file, lexerFile }: GrammarInfo, lexer?: GrammarInfo): Program => {
    const named = lexer ? [file, lexer.file] : [file];
    const isPart = (other: GrammarInfo): boolean =>
      named.includes(other.file) || (other.kind === "tree" && lexerFile !== undefined && other.lexerFile === lexerFile);
    return { name, file, named, files: listed.filter(isPart).flatMap((part) => [part.file, ...part.imports]) };
  };
  const whole = parsers.map((parser) =>
    programOf(parser, parser.lexerFile === undefined ? spare : lexers.find(({ file }) => file === parser.lexerFile)),
  );
  const alone = lexers.filter(({ file }) => whole.every(({ named }) => !named.includes(file)));
  // Of the classes in an ANTLR 2 file, only the first parser can run.
  return [...whole, ...alone.map((lexer) => programOf(lexer))].filter(
    ({ file }, i, all) => all.findIndex((other) => other.file === file) === i,
  );
}

/** An ANTLR 2 file may hold several. */
function byFile(grammars: readonly GrammarInfo[]): Choice[] {
  return [...new Set(grammars.map(({ file }) => file))].map((file) => {
    const names = grammars.filter((grammar) => grammar.file === file).map(({ name }) => name);
    return { file, name: names.join(", ") };
  });
}

/** Names have folders only where two files would else be confused. The one beside the asker then comes first. */
function findingAmong(files: readonly GrammarSource[]): Pick<CompileOptions, "resolve" | "browse"> {
  const base = (path: string): string => path.replace(/.*\//, "");
  return {
    resolve: (path, from) =>
      files.find(({ name }) => name === from.name.replace(/[^/]*$/, () => path)) ??
      files.find(({ name }) => base(name) === base(path)),
    browse: () => files.filter(({ name }) => GRAMMAR_FILE.test(name)),
  };
}

function tryToCompile(
  sources: readonly GrammarSource[],
  options: CompileOptions,
): { grammar?: Grammar; diagnostics: readonly GrammarDiagnostic[] } {
  try {
    const grammar = compileGrammar(sources, options);
    return { grammar, diagnostics: grammar.diagnostics };
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return { diagnostics: error.diagnostics };
  }
}

function obstacleTo(grammar: Grammar, walkers: readonly WalkerInfo[]): string | undefined {
  if (!grammar.hasLexer) return "There is no lexer. Add its grammar with the + button.";
  const { name, clash } = walkers.find((walker) => walker.clash !== undefined) ?? {};
  return clash && `${name} and the parser give ${clash} different types. Name the parser's grammar in its tokenVocab.`;
}

/** The compiler's remedies for a missing file are those of a command line. */
function withPageHint(diagnostic: GrammarDiagnostic): GrammarDiagnostic {
  const hint = diagnostic.hint
    ?.replace(/^put (.*) beside this grammar, .* -lib$/, "add $1 with the + button")
    .replace(/^.* -glib$/, "add its file with the + button");
  return { ...diagnostic, hint };
}
