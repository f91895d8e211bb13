// Highlights the grammars of ANTLR 2, 3 and 4 alike. It has to cope with half-typed text, so it only scans.
import { StreamLanguage, StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

interface Scan {
  inComment: boolean;
  /** How many braces of embedded code are open. */
  codeDepth: number;
  /** `opening` lies between a word such as `options` and its brace. */
  section: "none" | "opening" | "open";
  /** `between` declarations, the next name defines a rule. A rule's `head` ends at its colon. */
  place: "between" | "declaration" | "head" | "body";
  afterArrow: boolean;
}

const NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_]*/u;
const QUOTED = /^(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")/;
const SECTIONS = new Set(["options", "tokens", "channels"]);
const MODIFIERS = new Set(["fragment", "public", "protected", "private", "catch", "finally", "exception"]);
const DECLARATIONS = new Set(["grammar", "lexer", "parser", "tree", "import", "mode", "class", "extends"]);
const CLAUSES = new Set(["returns", "locals", "throws", "scope"]);
const COMMANDS = new Set(["skip", "more", "type", "channel", "mode", "pushMode", "popMode"]);

function startState(): Scan {
  return { inComment: false, codeDepth: 0, section: "none", place: "between", afterArrow: false };
}

function token(stream: StringStream, scan: Scan): string | null {
  if (scan.inComment || stream.match("/*")) {
    scan.inComment = !stream.match(/^.*?\*\//);
    if (scan.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  if (scan.codeDepth > 0) return code(stream, scan);
  if (stream.match(QUOTED) || stream.match(/^['"].*/)) return "string";
  if (stream.match(/^\[(?:\\.|[^\]\\])*\]?/)) return scan.place === "body" ? "regexp" : "meta";
  if (stream.match(/^(?:@[\w:]+|#\s*\p{L}[\p{L}\p{N}_]*|\$\w+)/u)) return "labelName";
  if (stream.match(/^\d+/)) return "number";
  return stream.match(NAME) ? word(stream, scan) : symbol(stream, scan);
}

function code(stream: StringStream, scan: Scan): string {
  if (stream.eat("{")) scan.codeDepth++;
  else if (stream.eat("}")) scan.codeDepth--;
  else if (!stream.match(QUOTED) && !stream.match(/^(?:\\.|[^{}'"/\\]+)/)) stream.next();
  return "meta";
}

/** Most keywords are names elsewhere, so what follows decides. */
function word(stream: StringStream, scan: Scan): string {
  const text = stream.current();
  const precedes = (pattern: RegExp): boolean => Boolean(stream.match(pattern, false));
  const isToken = /^\p{Lu}/u.test(text);
  if (SECTIONS.has(text) && precedes(/^\s*(?:\{|$)/)) {
    scan.section = "opening";
    return "keyword";
  }
  if (scan.section === "open") return isToken ? "typeName" : "propertyName";
  if (scan.place === "between") {
    if (MODIFIERS.has(text) && !precedes(/^\s*:/)) return "keyword";
    if ((text === "header" || text === "scope") && stream.match(/^\s*(?:"[^"]*"|\w+)?(?=\s*\{)/)) return "keyword";
    const declares = DECLARATIONS.has(text) && precedes(/^\s+(?!returns\b|locals\b)\p{L}/u);
    scan.place = declares ? "declaration" : "head";
    return declares ? "keyword" : isToken ? "tokenDefinition" : "ruleDefinition";
  }
  // In ANTLR 3, this clause of a rule's head has a semicolon of its own.
  if (scan.place === "head" && text === "scope" && stream.match(/^[\w\s,]+;/)) return "keyword";
  if (scan.place === "declaration") return DECLARATIONS.has(text) ? "keyword" : "className";
  if (scan.place === "head" ? CLAUSES.has(text) : scan.afterArrow && COMMANDS.has(text)) return "keyword";
  if (precedes(/^\s*\+?=(?!>)/)) return "labelName";
  return isToken ? "typeName" : "variableName";
}

function symbol(stream: StringStream, scan: Scan): string {
  const text = stream.match(/^(?:->|=>|\.\.|\+=)/) ? stream.current() : stream.next();
  if (text === "{" && scan.section !== "opening") {
    scan.codeDepth = 1;
    return "meta";
  }
  scan.section = text === "{" || (scan.section === "open" && text !== "}") ? "open" : "none";
  if (text === ";" && scan.section === "none") scan.place = "between";
  if (text === ":" && scan.place === "head") scan.place = "body";
  if (text === "->" || text === "|" || text === ";") scan.afterArrow = text === "->";
  return /^[*+?~^!.]|>$/.test(text ?? "") ? "operator" : "punctuation";
}

export const grammarLanguage: StreamLanguage<Scan> = StreamLanguage.define({
  name: "antlr",
  startState,
  token,
  tokenTable: { ruleDefinition: tags.definition(tags.variableName), tokenDefinition: tags.definition(tags.typeName) },
  languageData: { commentTokens: { line: "//", block: { open: "/*", close: "*/" } } },
});

/** Each piece of a grammar's text that has a style, with its offset. */
export function* scanGrammar(source: string): Generator<{ style: string; text: string; start: number }> {
  const scan = startState();
  let offset = 0;
  for (const line of source.split("\n")) {
    for (const stream = new StringStream(line, 4, 2); !stream.eol(); stream.start = stream.pos) {
      const style = token(stream, scan);
      if (style !== null) yield { style, text: stream.current(), start: offset + stream.start };
    }
    offset += line.length + 1;
  }
}
