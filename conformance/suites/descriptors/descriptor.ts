import type { GrammarSource } from "../../../src/compiler/index.js";
import type { GeneratedFile } from "../../drivers/typescript/modules.js";
import { generateFiles } from "../../support/suite.js";
import type { Placeholders } from "./placeholders.js";

/** A case of ANTLR's runtime test suite. */
export interface Descriptor {
  readonly name: string;
  readonly type: "Lexer" | "CompositeLexer" | "Parser" | "CompositeParser";
  /** StringTemplate text, as are the `imports`. */
  readonly grammar: string;
  readonly imports?: readonly string[];
  readonly start: string;
  readonly input: string;
  readonly output: string;
  readonly errors: string;
  /** `showDiagnosticErrors`, `showDFA`, `notBuildParseTree`, `predictionMode=…` */
  readonly flags?: readonly string[];
}

/** A case with its generated code. */
export interface Project {
  readonly descriptor: Descriptor;
  /** With their placeholders filled in: the main grammar, then those that it imports. */
  readonly grammars: readonly GrammarSource[];
  readonly files: readonly GeneratedFile[];
  /** Class names. A case without a parser prints its tokens. */
  readonly lexer: string;
  readonly parser?: string;
  /** By name, with the text after `=`, if any. */
  readonly flags: ReadonlyMap<string, string>;
}

export interface Outcome {
  readonly output: string;
  readonly errors: string;
  /** Compiler errors, crashes and time-outs. */
  readonly faults: readonly string[];
  /** Set if ANTLR's own generated code was run too and printed the very same, so that a difference is the runtime's. */
  readonly sameAsAntlr?: boolean;
}

export interface Target {
  /** The template group that says what each placeholder is in this language. */
  readonly templates: URL;
  /** Whether the runtime has ANTLR's own cache, whose dumps are then compared too. */
  readonly dumpsCache: boolean;
  /** Gets all cases at once, so that a compiler or a virtual machine starts once. The outcomes are in their order. */
  run(projects: readonly Project[], options: { readonly typecheck: boolean }): Outcome[] | Promise<Outcome[]>;
}

/** Throws if the case cannot be generated. */
export function prepare(descriptor: Descriptor, language: string, placeholders: Placeholders): Project {
  const [main, ...imports] = [descriptor.grammar, ...(descriptor.imports ?? [])].map((template) =>
    toSource(placeholders.expand(template)),
  );
  const resolve = (fileName: string): GrammarSource | undefined => imports.find(({ name }) => name === fileName);
  const { compilation, files } = generateFiles([main], language, { resolve });
  const named = (kind: string): string | undefined => compilation.recognizers.find((r) => r.kind === kind)?.unit.name;
  const [lexer, parser] = [named("lexer"), descriptor.type.endsWith("Parser") ? named("parser") : undefined];
  if (lexer === undefined) throw new Error("the grammar has no lexer");
  const flags = (descriptor.flags ?? [])
    .map((flag) => flag.split("="))
    .map(([name, value = ""]) => [name, value] as const);
  return { descriptor, grammars: [main, ...imports], files, lexer, parser, flags: new Map(flags) };
}

function toSource(text: string): GrammarSource {
  const name = /^\s*(?:(?:lexer|parser)\s+)?grammar\s+([^\s;]+)\s*;/m.exec(text)?.[1];
  if (name === undefined) throw new Error("a grammar has no name");
  return { name: `${name}.g4`, text };
}

/** `s1`, or `:s1^=>2` for a state that accepts and needs full context. Predicates may follow `=>`. */
const STATE = String.raw`:?s\d+\^?(?:=>(?:\d+|\[.*\]))?`;
/** An edge's label can be a line break between quotes. */
const CACHE_DUMP = new RegExp(
  String.raw`^(?:Decision \d+:|${STATE}-(?:'[^]'|.+)->${STATE})\n(?:\n(?=Decision \d+:))?`,
  "gm",
);

export function withoutCacheDumps(output: string): string {
  return output.replace(CACHE_DUMP, "");
}
