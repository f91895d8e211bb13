import type { ATN } from "../tables/atn.js";
import type { PredictionCache } from "../engine/cache.js";
import type { CharStream } from "../streams/char-stream.js";
import { BoundCode, type EmbeddedCode } from "./embedded-code.js";
import { Lexer } from "./lexer.js";
import { LexerATNSimulator } from "../engine/scanner.js";
import type { ParserRuleContext } from "../tree/nodes.js";
import type { Vocabulary } from "../vocabulary.js";

/** A lexer made from tables, with no generated code. */
export class LexerInterpreter extends Lexer {
  readonly #names: Pick<Lexer, "grammarFileName" | "vocabulary" | "ruleNames" | "channelNames" | "modeNames">;
  readonly #code: BoundCode<LexerInterpreter>;

  constructor(
    grammarFileName: string,
    vocabulary: Vocabulary,
    ruleNames: string[],
    channelNames: (string | null)[],
    modeNames: string[],
    atn: ATN,
    input: CharStream,
    code?: EmbeddedCode<LexerInterpreter>,
    cache?: PredictionCache,
  ) {
    super(input);
    this.#names = { grammarFileName, vocabulary, ruleNames, channelNames, modeNames };
    if (atn.grammarType !== 0) throw new TypeError("A lexer interpreter needs a lexer's ATN.");
    this.interpreter = new LexerATNSimulator(this, atn, cache);
    this.#code = new BoundCode<LexerInterpreter>(this, code);
  }

  get grammarFileName(): string {
    return this.#names.grammarFileName;
  }

  get vocabulary(): Vocabulary {
    return this.#names.vocabulary;
  }

  get ruleNames(): string[] {
    return this.#names.ruleNames;
  }

  get channelNames(): (string | null)[] {
    return this.#names.channelNames;
  }

  get modeNames(): string[] {
    return this.#names.modeNames;
  }

  override sempred(_context: ParserRuleContext | null, _ruleIndex: number, predicateIndex: number): boolean {
    return this.#code.test(predicateIndex, null);
  }

  override action(_context: ParserRuleContext | null, _ruleIndex: number, actionIndex: number): void {
    this.#code.run(actionIndex, null);
  }
}
