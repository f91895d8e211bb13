/** StringTemplate's lexer and parser of group files, with corrections, run on text instead of a file. */
import { ErrorType, GroupLexer, GroupParser, type KeyValueContext, type STGroup } from "stringtemplate4ts";
import type { SourceFile, Span } from "../../syntax/source.js";
import { CharStream } from "../../runtime/streams/char-stream.js";
import { CommonTokenStream } from "../../runtime/streams/token-stream.js";
import { spanInFile } from "./places.js";

export type GroupToken = ReturnType<GroupLexer["nextToken"]>;

/** The value `key` of a dictionary, which StringTemplate takes for the text "key". */
export const ITS_KEY = { toString: (): string => "key" };

const { GROUP, IMPORT, DEFAULT, DELIMITERS, IMPLEMENTS, ID, ASSIGN, STRING, BIGSTRING, BIGSTRING_NO_NL } = GroupLexer;
const KEYWORDS = [GROUP, IMPORT, DEFAULT, DELIMITERS, IMPLEMENTS];

class Lexer extends GroupLexer {
  /** The tokens that are the text of a named template. */
  readonly bodies: GroupToken[] = [];
  private followsAssign = false;

  override nextToken(): GroupToken {
    const token = super.nextToken();
    // A rule may be called `group`, so a keyword is a name wherever a name fits.
    if (KEYWORDS.includes(token.type) && (this.followsAssign || this.isAtEndOfName())) token.type = ID;
    if (this.followsAssign && [STRING, BIGSTRING, BIGSTRING_NO_NL].includes(token.type)) this.bodies.push(token);
    if (token.text?.includes("\r")) token.text = token.text.replaceAll("\r\n", "\n");
    this.followsAssign = token.type === ASSIGN;
    return token;
  }

  private isAtEndOfName(): boolean {
    const peek = (ahead: number): string => String.fromCharCode(this.inputStream.LA(ahead));
    let ahead = 1;
    while (/\s/.test(peek(ahead))) ahead++;
    return /^(?:[(),.=]|::)/.test(peek(ahead) + peek(ahead + 1));
  }
}

/** The original writes a tab in a dictionary's string as backslashes and a `t`. */
class Parser extends GroupParser {
  override keyValue(): KeyValueContext {
    const first = this.tokenStream.LT(1)!;
    const context = super.keyValue();
    if (first.type === STRING) context.value = first.text!.slice(1, -1);
    if (first.type === ID) context.value = ITS_KEY;
    return context;
  }

  override keyValuePair(dictionary: Map<string, unknown>): ReturnType<GroupParser["keyValuePair"]> {
    const [key, pair] = [this.tokenStream.LT(1)!.text!.slice(1, -1), new Map<string, unknown>()];
    const context = super.keyValuePair(pair);
    pair.forEach((value) => dictionary.set(key, value));
    return context;
  }

  /** The original takes the first half of a longer delimiter, and says nothing. */
  override delimiters(): ReturnType<GroupParser["delimiters"]> {
    const context = super.delimiters();
    for (const { symbol } of context.STRING()) {
      if (symbol.text!.length === 3) continue;
      const message = "a delimiter is one character, up to U+FFFF";
      this.currentGroup.errMgr.compileTimeError(ErrorType.SYNTAX_ERROR, undefined, symbol, message);
    }
    return context;
  }
}

/** By how a template's text starts: how it ends, what follows if it was meant to go on, and what to do then. */
const QUOTES = [
  ["<<", ">>", /^>|^(?:(?!<<|::=)[^])*>>/, 'write >\\> for >> in the text, or use "…" or <%…%> in place of <<…>>'],
  ["<%", "%>", /^(?:(?!<%|::=)[^])*%>/, "write %\\> for %> in the text"],
  ['"', '"', /^(?:(?!::=|\/[/*]).)*"/, 'write \\" for a quote in the text, or use <<…>> in place of "…"'],
] as const;

/** Defines in a group what a text says. Errors go to the group's listener. */
export class GroupReader {
  private readonly lexer: Lexer;

  constructor(
    private readonly group: STGroup,
    private readonly file: SourceFile,
  ) {
    // To StringTemplate, a comment must end in a line break. It does not export its own streams.
    this.lexer = new Lexer(CharStream.fromString(`${file.text}\n`) as never);
    this.lexer.currentGroup = group;
  }

  read(): void {
    const parser = new Parser(new CommonTokenStream(this.lexer as never) as never);
    for (const recognizer of [this.lexer, parser]) {
      recognizer.removeErrorListeners();
      recognizer.addErrorListener({
        syntaxError: (_recognizer, _token, line, column, message) =>
          this.group.errMgr.groupSyntaxError(ErrorType.SYNTAX_ERROR, "", line, column, message),
        reportAmbiguity() {},
        reportAttemptingFullContext() {},
        reportContextSensitivity() {},
      });
    }
    parser.group(this.group, "/");
  }

  /** A hint, if the last template to start before an error seems to have ended before its author meant it to. */
  earlyEndBefore(error: Span): string | undefined {
    const { file } = this;
    const token = this.lexer.bodies.findLast((token) => spanInFile(file, token).start <= error.start);
    if (!token) return undefined;
    const { start, end } = spanInFile(file, token);
    const [, closer, goesOn, remedy] = QUOTES.find(([opener]) => file.text.startsWith(opener, start))!;
    if (!goesOn.test(file.text.slice(end))) return undefined;
    const { line, column } = file.position(end - closer.length);
    return `the ${closer} at ${line}:${column} ended the template early: ${remedy}`;
  }
}
