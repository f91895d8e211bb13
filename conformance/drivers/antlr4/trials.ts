/** What to compare with ANTLR: random grammars, and real ones with slips added to their examples. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../../src/compiler/index.js";
import { compileGrammar } from "../../../src/library/index.js";
import { jobOf, jobsInFolder, sourceOf } from "./jobs.js";
import { CHARACTERS, randomLexer } from "../../random/lexer.js";
import { randomParser, randomSentence } from "../../random/parser.js";
import { Random } from "../../random/random.js";
import type { Trial } from "./run-parsers.js";

export function lexerTrial(seed: number): Trial {
  const random = Random.seeded(seed);
  const job = jobOf([sourceOf(randomLexer(random))]);
  const inputs = random.list(100, 100, (i) => random.list(0, 2 + (i >> 3), () => random.pick(CHARACTERS)).join(""));
  return { name: `lexer ${seed}`, job, lexer: "G", modes: [1], inputs: [...new Set(inputs)] };
}

/** Nothing calls the start rule: where something does, Brocket departs from ANTLR on purpose. */
export function parserTrial(seed: number): Trial {
  const random = Random.seeded(seed);
  const parser = randomParser(random, { extras: true, head: `top : r0 ${random.chance(70) ? "EOF " : ""};` });
  const inputs = [...new Set(random.list(80, 80, () => randomSentence(random, parser, 10)))];
  const job = jobOf([sourceOf(parser.text)]);
  return { name: `parser ${seed}`, job, lexer: "GLexer", parser: "GParser", rule: "top", modes: [0, 1, 2], inputs };
}

/** For a folder with a grammar that has no embedded code, and examples in `inputs/`. */
export function mutationTrial(folder: string, seed: number): Trial {
  const random = Random.seeded(seed);
  const [{ job }] = jobsInFolder(folder);
  const sources = [...job.roots, ...job.library];
  const parser = compile(sources).recognizers.find(({ kind }) => kind === "parser");
  if (parser?.lexer === undefined) throw new Error(`${folder} has no lexer and parser that compile`);
  const grammar = compileGrammar(sources);
  const examples = readdirSync(join(folder, "inputs"))
    .map((name) => readFileSync(join(folder, "inputs", name), "utf8"))
    .filter((text) => text.length < 3000 && grammar.parse(text).errors.length === 0)
    .slice(0, 6);
  const inputs = examples.flatMap((text) => {
    const starts = grammar.tokenize(text).tokens.flatMap(({ channel, span }) => (channel === 0 ? span.start : []));
    const pieces = starts.map((start, i) => text.slice(starts[i - 1] ?? 0, start));
    return random.list(8, 8, () => random.mutate(pieces, pieces).join(""));
  });
  const names = { lexer: parser.lexer.tables.name, parser: parser.tables.name, rule: grammar.defaultRule };
  return { name: folder, job, ...names, modes: [0, 1], inputs: ["", ...inputs] };
}
