/** Finds out from its files how each example of ANTLR 2's distribution is built and run. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { compile, type Compilation, type GrammarSource } from "../../src/compiler/index.js";
import { optionValue } from "../../src/grammar/model.js";
import { SourceFile } from "../../src/syntax/source.js";
import { parseVersion2 } from "../../src/dialects/v2/parse.js";
import { readFile } from "../../src/dialects/v2/read.js";
import type { Class } from "../../src/dialects/v2/syntax.js";
import { isFile } from "../../src/library/files/load.js";
import type { Trial } from "../drivers/antlr2/run-antlr2.js";

const INPUT = /(?<!Makefile)\.(?:in|html|c|idl|xml|bas|pas|asn1?)$/i;
const COPY = /^(\w+TokenTypes\.txt) *: *\$\(_srcdir\)\/(\S+)$/gm;

export interface Example {
  /** Such as `java/calc`. */
  readonly name: string;
  readonly grammarCount: number;
  readonly sources: readonly GrammarSource[];
  readonly compilation: Compilation;
  /** Only the examples in Java have classes for ANTLR's side to run. */
  readonly trial: Trial;
  readonly inputNames: readonly string[];
}

interface GrammarText {
  readonly name: string;
  readonly text: string;
  readonly classes: readonly Class[];
}

const read = (path: string): string => readFileSync(path, "latin1");

/** The grammars, and the Java files whose classes they use, directly or not. */
function neededBy(grammars: readonly GrammarSource[], sources: readonly GrammarSource[]): GrammarSource[] {
  const needed = new Set(grammars);
  for (const { text } of needed) {
    for (const source of sources) {
      const name = basename(source.name, ".java");
      if (text.includes(name) && !text.includes(`class ${name} `)) needed.add(source);
    }
  }
  return [...needed];
}

export function examplesIn(root: string): Example[] {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).sort();
  const grammars = paths
    .filter((path) => path.endsWith(".g"))
    .map((name): GrammarText => {
      const text = read(join(root, name));
      return { name, text, classes: readFile(parseVersion2(new SourceFile({ name, text })).root).classes };
    });
  return [...new Set(grammars.map(({ name }) => dirname(name)))].map((folder) => {
    const own = paths.filter((path) => path.startsWith(`${folder}/`) && isFile(join(root, path)));
    return exampleOf(root, folder, own, grammars);
  });
}

function exampleOf(root: string, folder: string, paths: readonly string[], all: readonly GrammarText[]): Example {
  const own = all.filter(({ name }) => dirname(name) === folder);
  const sameLanguage = all.filter(({ name }) => dirname(dirname(name)) === dirname(folder));
  const superFile = ({ classes }: GrammarText): GrammarText | undefined =>
    [...own, ...sameLanguage].find((other) => other.classes.some(({ name }) => name.text === classes[0]?.base.text));
  const borrowed = own.flatMap((grammar) => superFile(grammar) ?? []).map(({ name }) => dirname(name));
  const grammars = [...new Set([...own, ...sameLanguage.filter(({ name }) => borrowed.includes(dirname(name)))])];

  const texts = (pattern: RegExp): GrammarSource[] =>
    paths.filter((path) => pattern.test(path)).map((name) => ({ name, text: read(join(root, name)) }));
  // Some token-types files are copied into place by the makefile.
  const copies = texts(/Makefile\.in$/).flatMap(({ text }) => [...text.matchAll(COPY)]);
  const listings = copies.map(([, name, from]) => ({
    name: `${folder}/${name}`,
    text: read(join(root, folder, from)),
  }));
  const sources = [...grammars, ...texts(/TokenTypes\.txt$/), ...listings];
  const compilation = compile(sources, { lint: true });

  const ordered = new Set<GrammarText>();
  const add = (grammar: GrammarText | undefined, depth: number): void => {
    if (!grammar || depth > grammars.length) return;
    const imports = grammar.classes.map(({ options }) => optionValue(options, "importVocab"));
    const exports = ({ name, options }: Class): boolean =>
      imports.includes(optionValue(options, "exportVocab") ?? name.text);
    add(
      grammars.find((other) => other !== grammar && other.classes.some(exports)),
      depth + 1,
    );
    add(superFile(grammar), depth + 1);
    ordered.add(grammar);
  };
  for (const grammar of grammars) add(grammar, 0);

  const isJava = dirname(folder) === "java";
  const programs = texts(/\.(?:java|cpp|py|g)$/);
  const parser = compilation.recognizers.find(({ kind, unit }) => kind === "parser" && !unit.file.tree);
  const lexer = parser ? parser.lexer : compilation.recognizers.findLast(({ kind }) => kind === "lexer");
  const called = programs.flatMap(({ text }) =>
    Array.from(text.matchAll(/\b(?:parser|P)(?:\.|->)(\w+)\(\)/g), (m) => m[1]),
  );
  const readsJava = parser?.unit.vocabulary.literals.has("'implements'");
  const inputs = lexer ? texts(readsJava ? /\.java$/ : INPUT) : [];
  const packageName = /^\s*package\s+([\w.]+);/m.exec(own[0].text)?.[1];
  const className = (name: string | undefined): string | undefined =>
    isJava && name && inputs.length > 0 ? [packageName ?? [], name].flat().join(".") : undefined;

  const files = isJava ? neededBy(sources, texts(/^java\/[^/]+\/\w+\.java$/)) : sources;
  const trial = {
    files: Object.fromEntries(files.map(({ name, text }) => [basename(name), text])),
    order: Array.from(ordered, (grammar) => ({
      name: basename(grammar.name),
      glib: basename(superFile(grammar)?.name ?? ""),
    })),
    lexer: className(lexer?.unit.name),
    parser: className(parser?.unit.name),
    rule: called.find((name) => parser?.unit.ruleByName.has(name)) ?? parser?.startRule,
    nodeClass: isJava
      ? optionValue(
          own.flatMap(({ classes }) => classes[0].options),
          "ASTLabelType",
        )
      : undefined,
    inputs: inputs.map(({ text }) => text),
  };
  return {
    name: folder,
    grammarCount: own.length,
    sources,
    compilation,
    trial,
    inputNames: inputs.map(({ name }) => name),
  };
}
