/** Takes the host code out of an ANTLR 3 grammar, so that ANTLR 3 and the interpreter run the same thing. */

const COMMENT = String.raw`\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/`;
const STRING = String.raw`'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"`;
const ARGUMENTS = String.raw`\[(?:\\\]|${STRING}|[^\]])*\]`;
/** What goes as a whole, and what goes with the braces after it. */
const DROPPED = String.raw`(?:\b(?:returns|catch)\s*)?${ARGUMENTS}|\bscope\s+[\w\s,]+;|\bthrows\s+[\w.]+(?:\s*,\s*[\w.]+)*`;
const HEADING = String.raw`@[\w:\s]+|\bcatch\s*${ARGUMENTS}|\b(?:scope\b[\w\s]*|finally|options|tokens)`;
const PIECE = new RegExp(String.raw`${COMMENT}|${STRING}|(?:(${HEADING})(?:\s|${COMMENT})*)?(\{)|(${DROPPED})`, "g");
const IN_BRACES = new RegExp(`${COMMENT}|${STRING}|[{}]`, "g");
const OPTION = /\b(?:k|backtrack|memoize|greedy|tokenVocab|rewrite|filter)\s*=[^;]*;|\boutput\s*=\s*AST\s*;/g;

/** Predicates become true. Of an action, what is really a lexer command stays, whatever condition it was under. */
export function withoutCode(text: string): string {
  let [result, at] = ["", 0];
  for (let piece; (PIECE.lastIndex = at), (piece = PIECE.exec(text));) {
    const [written, heading, brace, dropped] = piece as (string | undefined)[];
    result += text.slice(at, piece.index);
    at = piece.index + written!.length;
    if (!brace) {
      result += dropped ? " " : written;
      continue;
    }
    const code = text.slice(at, closingBrace(text, at));
    at += code.length + 1;
    if (heading === "tokens") result += `tokens {${code}}`;
    else if (heading === "options") result += optionsIn(code);
    else if (!heading) result += text[at] === "?" ? " {true}" : ` {${commandsIn(code)}}`;
  }
  return result + text.slice(at);
}

function closingBrace(text: string, from: number): number {
  IN_BRACES.lastIndex = from;
  for (let depth = 1, mark; (mark = IN_BRACES.exec(text));) {
    depth += Number(mark[0] === "{") - Number(mark[0] === "}");
    if (depth === 0) return mark.index;
  }
  return text.length;
}

function optionsIn(code: string): string {
  const kept = code.replace(new RegExp(COMMENT, "g"), "").match(OPTION);
  return kept ? `options {${kept.join(" ")}}` : "";
}

function commandsIn(code: string): string {
  const type = /\$type\s*=\s*([A-Z]\w*)\s*;/.exec(code)?.[1];
  if (/\bskip\s*\(\s*\)/i.test(code)) return "skip();";
  return (/channel\s*=\s*(?:[\w.]*hidden|99)/i.test(code) ? "$channel=HIDDEN;" : "") + (type ? `$type=${type};` : "");
}
