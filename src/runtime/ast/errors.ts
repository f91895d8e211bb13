/** What becomes of an AST when the input has errors, or a rewrite does not fit what was matched. */
import { InputMismatchException, NoViableAltException, type RecognitionException } from "../recognizers/exceptions.js";
import type { TokenStream } from "../streams/token-stream.js";
import { Token } from "../streams/token.js";
import { CommonTree } from "./common-tree.js";

/** A rewrite cannot be applied. Thrown as it is when several matches run out before the template's loop ends. */
export class RewriteCardinalityException extends Error {
  override readonly name: string = "RewriteCardinalityException";

  /** @param elementDescription Such as `token ID` or `rule expr`. */
  constructor(
    readonly elementDescription: string,
    message: string = `the rewrite needs more of ${elementDescription} than were matched`,
  ) {
    super(message);
  }
}

/** A template needs something that was not matched at all. */
export class RewriteEmptyStreamException extends RewriteCardinalityException {
  override readonly name: string = "RewriteEmptyStreamException";

  constructor(elementDescription: string) {
    super(elementDescription, `the rewrite needs ${elementDescription}, which was not matched or has no tree`);
  }
}

/** A template's `+` loop has nothing to repeat. */
export class RewriteEarlyExitException extends RewriteCardinalityException {
  override readonly name: string = "RewriteEarlyExitException";

  constructor(elementDescription: string) {
    super(elementDescription, `the rewrite's (…)+ needs at least one of ${elementDescription}`);
  }
}

/** The tree of a rule that failed. It covers the tokens that the rule matched and that recovery skipped. */
export class CommonErrorNode extends CommonTree {
  readonly stop: Token;

  constructor(
    readonly input: TokenStream,
    readonly start: Token,
    stop: Token | null,
    readonly trappedException: RecognitionException | RewriteCardinalityException,
  ) {
    super();
    this.stop = stop === null || stop.tokenIndex < start.tokenIndex ? start : stop;
    this.$cover(start);
    this.$cover(this.stop);
  }

  override get text(): string {
    return this.start.type === Token.EOF ? "" : this.input.getTextFromRange(this.start, this.stop);
  }

  override isNil(): boolean {
    return false;
  }

  override toString(): string {
    const { trappedException: error, text } = this;
    if (error instanceof InputMismatchException) return `<mismatched token: ${error.offendingToken}, resync=${text}>`;
    if (error instanceof NoViableAltException) return `<unexpected: ${error.offendingToken}, resync=${text}>`;
    return `<error: ${text}>`;
  }
}
