// `-depend`: which files each generated file is made from.
import { basename, resolve } from "node:path";
import type { Compilation } from "../../compiler/index.js";
import type { GrammarFile } from "../../grammar/model.js";
import { STANDARD_INPUT } from "../files.js";
import type { OutputFile } from "../write/writer.js";

/** From a file's path to those of others. */
class Edges extends Map<string, Set<string>> {
  add(from: string, to: string): void {
    if (from !== to) this.set(from, (this.get(from) ?? new Set<string>()).add(to));
  }
}

export class Dependencies {
  /** The grammars and vocabularies that a grammar names. */
  readonly needs = new Edges();
  /** The files in which ANTLR 2 looks for a supergrammar or a vocabulary. An edit to any of them can matter. */
  readonly neighbours = new Edges();

  constructor(
    private readonly grammars: readonly string[],
    private readonly samples: readonly string[],
  ) {}

  /** The resolver hears neither of grammars that were given, nor on whose behalf an import imports. */
  addCompilation({ recognizers }: Compilation): void {
    const pathOf = ({ name }: GrammarFile): string => name.span.source.name;
    for (const { unit, lexer } of recognizers) {
      const vocabulary = basename(unit.options.get("tokenVocab") ?? "");
      const others = [lexer, ...recognizers.filter((other) => other.unit.name === vocabulary)];
      const files = others.flatMap((other) => (other ? [other.unit.file, ...other.unit.imported] : []));
      for (const file of [...unit.imported, ...files]) this.needs.add(pathOf(unit.file), pathOf(file));
      if (unit.file.linkage) for (const given of this.grammars) this.neighbours.add(pathOf(unit.file), given);
    }
  }

  /**
   * Rules for `make`, laid out as ANTLR's: what each grammar needs, then what is made from it. `make` passes no change
   * on through the first kind, which has no recipe, so the second lists all sources where ANTLR lists the grammar.
   */
  format(files: readonly OutputFile[]): string {
    const rules = this.grammars.flatMap((grammar) => {
      const made = files.filter(({ source }) => source === grammar).map(({ path }) => path);
      const own = new Set(made.map((path) => resolve(path)));
      const list = (paths: Iterable<string>): string =>
        [...paths]
          .filter((path) => path !== STANDARD_INPUT && !own.has(resolve(path)))
          .map(escape)
          .join(" ");
      // `make` would complain of a circle between grammars that import each other.
      const direct = [...(this.needs.get(grammar) ?? [])];
      const needed = list(direct.filter((other) => !reach(other, this.needs).has(grammar)));
      const sources = list([...reach(grammar, this.needs, this.neighbours), ...this.samples]);
      return [
        ...(needed ? [`${escape(grammar)}: ${needed}\n`] : []),
        ...made.map((path) => `${escape(path)} : ${sources}\n`),
      ];
    });
    return rules.join("");
  }
}

/** The file, and then all that it leads to. */
function reach(start: string, ...graphs: Edges[]): Set<string> {
  const found = new Set([start]);
  for (const path of found) for (const edges of graphs) for (const next of edges.get(path) ?? []) found.add(next);
  return found;
}

/** The colon of a drive stays as it is. */
function escape(path: string): string {
  return path.replace(/[ #]|:(?![\\/])/g, "\\$&").replaceAll("$", "$$$$");
}
