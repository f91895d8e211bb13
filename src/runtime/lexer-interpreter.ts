import type { ATN } from "./atn.js";
import type { PredictionCache } from "./cache.js";
import type { CharStream } from "./char-stream.js";
import { BoundCode, type EmbeddedCode } from "./embedded-code.js";
import { Lexer } from "./lexer.js";
import { LexerATNSimulator } from "./scanner.js";
import type { ParserRuleContext } from "./tree.js";
import type { Vocabulary } from "./vocabulary.js";

/** A lexer made from tables, with no generated code. */
export class LexerInterpreter extends Lexer {
  readonly #code: BoundCode<LexerInterpreter>;

  constructor(
    readonly grammarFileName: string,
    readonly vocabulary: Vocabulary,
    readonly ruleNames: string[],
    readonly channelNames: (string | null)[],
    readonly modeNames: string[],
    atn: ATN,
    input: CharStream,
    code?: EmbeddedCode<LexerInterpreter>,
    cache?: PredictionCache,
  ) {
    super(input);
    if (atn.grammarType !== 0) throw new TypeError("A lexer interpreter needs a lexer's ATN.");
    this.interpreter = new LexerATNSimulator(this, atn, cache);
    this.#code = new BoundCode<LexerInterpreter>(this, code);
  }

  override sempred(_context: ParserRuleContext | null, _ruleIndex: number, predicateIndex: number): boolean {
    return this.#code.test(predicateIndex, null);
  }

  override action(_context: ParserRuleContext | null, _ruleIndex: number, actionIndex: number): void {
    this.#code.run(actionIndex, null);
  }
}
