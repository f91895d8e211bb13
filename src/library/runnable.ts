import type { Recognizer } from "../compiler/index.js";
import { ATN } from "../runtime/tables/atn.js";
import { Vocabulary } from "../runtime/vocabulary.js";

/** A recognizer's tables in the form that its interpreters share. */
export class Runnable {
  readonly atn: ATN;
  readonly vocabulary: Vocabulary;
  readonly ruleNames: string[];
  readonly fileName: string;

  constructor(readonly compiled: Recognizer) {
    const { atn, name, literalNames, symbolicNames, ruleNames } = compiled.tables;
    this.atn = new ATN(atn);
    this.vocabulary = new Vocabulary(literalNames, symbolicNames);
    this.ruleNames = [...ruleNames];
    this.fileName = `${name}.g4`;
  }
}

/** Those that read text. A grammar that was given comes before one that only lends its tokens. */
export function chooseRecognizers(recognizers: readonly Recognizer[]): { lexer?: Recognizer; parser?: Recognizer } {
  const parsers = recognizers.filter(({ kind, unit }) => kind === "parser" && !unit.file.tree);
  const parser = parsers.find(({ dependency }) => !dependency) ?? parsers.at(0);
  const lexer = parser?.lexer ?? recognizers.findLast(({ kind, dependency }) => kind === "lexer" && !dependency);
  return { lexer, parser };
}
