/** Tells from a grammar's text which version of ANTLR it was written for, and parses it as that. */
import type { Dialect } from "../grammar/model.js";
import { parseVersion4 } from "../syntax/parse.js";
import type { GrammarSource, SourceFile } from "../syntax/source.js";
import type { SyntaxTree } from "../syntax/tree.js";
import { parseVersion2 } from "./v2/parse.js";
import { parseVersion3 } from "./v3/parse.js";

const TRIVIA = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const QUOTED = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/y;
const BRACKETS = /\[(?:\\.|[^\]\\\n])*\]/y;
const PLAIN = /[^/'"[{]+/y;
const SECTION = /\b(?:options|tokens|channels)\s*$/;
const PLAIN_HEADER = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:(?:lexer|parser)\s+)?grammar\s/;
/** Text that every mark of version 3 contains. Most `.g4` files have none of it, and need no closer look. */
const MAY_BE_3 = /=>|\bscope\s|\$(?:channel|type)\s*=|tokens\s*\{[^}]*[=;]|\b(?:greedy|backtrack|filter)\s*=/;

const MARKS_OF_2 = /\bclass\s+\w+\s+extends\s+\w+/;
/** What ANTLR 4 rejects and ANTLR 3 takes. */
const MARKS_OF_3 = [
  /[)?]\s*=>/,
  /\btokens\s*\{[^}]*(?:=\s*''|;)/,
  /\b(?<![@:]\s*)scope\s*(?:\w+\s*)?\{/,
  // Only in a lexer rule: a parser rule may have a label or a result of that name.
  /\b[A-Z]\w*\s*(?:options\s*\{[^}]*\}\s*|@\w+\s*\{\}\s*)*:(?:options\s*\{[^}]*\}|[^;])*?\{\$\}/,
];
/** What ANTLR 3 rejects and ANTLR 4 takes. */
const MARKS_OF_4 = [
  /->\s*(?:skip|more|popMode)\s*[;,|)]/,
  /->\s*(?:channel|type|mode|pushMode)\s*\(\s*\w+\s*\)\s*[;,|]/,
  /;\s*mode\s+\w+\s*;/,
  /\bchannels\s*\{/,
  /\btokens\s*\{[^};]*\w\s*\}/,
  /[*+?]\?/,
  /#\s*\w+\s*[|;]/,
  /\blocals\s*\[/,
  /[:|(~]\s*\[\]/,
  /[:|]\s*<assoc/,
  /\bcaseInsensitive\s*=/,
];

const trees = new WeakMap<SourceFile, SyntaxTree>();

/** A file's tree, which is made once for the model and for every tool. */
export function syntaxOf(source: SourceFile): SyntaxTree {
  if (!trees.has(source)) trees.set(source, parse(source));
  return trees.get(source)!;
}

/** The marks of version 3 only suggest it: text that parses as version 4 and not as 3 is version 4. */
function parse(source: SourceFile): SyntaxTree {
  const dialect = apparentDialect(source);
  if (dialect !== 3) return dialect === 2 ? parseVersion2(source) : parseVersion4(source);
  const version3 = parseVersion3(source);
  if (isClean(version3)) return version3;
  const version4 = parseVersion4(source);
  return isClean(version4) ? version4 : version3;
}

function isClean({ problems }: SyntaxTree): boolean {
  return !problems.has(
    "SYNTAX_ERROR",
    "UNTERMINATED_STRING_LITERAL",
    "INVALID_ESCAPE_SEQUENCE",
    "NESTING_TOO_DEEP",
    "CHARACTER_IGNORED",
  );
}

/**
 * Goes by marks, without parsing. A `.g` or `.g3` file is ANTLR 3 unless its syntax says otherwise, and any other source
 * is ANTLR 4 unless it has syntax that only an earlier version takes. Only the answer 3 may yet change.
 */
export function apparentDialect({ name, text }: GrammarSource): Dialect {
  const isOld = /\.g3?$/i.test(name);
  if (!isOld && PLAIN_HEADER.test(text) && !MAY_BE_3.test(text)) return 4;
  const outline = outlineOf(text);
  if (!/(?:^|[;}])\s*(?:(?:lexer|parser|tree)\s+)?grammar\s+[^\s;:]+\s*;/.test(outline)) {
    if (MARKS_OF_2.test(outline)) return 2;
  }
  const [is3, is4] = [MARKS_OF_3, MARKS_OF_4].map((marks) => marks.some((mark) => mark.test(outline)));
  return (is3 === is4 ? isOld : is3) ? 3 : 4;
}

/** The text without comments, and with literals, brackets and code emptied. Code that sets a token's fields is `{$}`. */
function outlineOf(text: string): string {
  let outline = "";
  let plain = "";
  for (let at = 0; at < text.length;) {
    let end;
    if ((end = endOf(PLAIN, text, at))) outline += plain = text.slice(at, end);
    else if ((end = endOf(TRIVIA, text, at))) outline += " ";
    else if ((end = endOf(QUOTED, text, at))) outline += "''";
    else if ((end = endOf(BRACKETS, text, at))) outline += "[]";
    else if (text[at] !== "{" || SECTION.test(plain.slice(-40))) {
      outline += text[at];
      plain = "";
    } else {
      end = endOfCode(text, at);
      outline += /^\{\s*\$channel\s*=\s*\w+\s*;?\s*\}$/.test(text.slice(at, end)) ? "{$}" : "{}";
    }
    at = end || at + 1;
  }
  return outline;
}

function endOfCode(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length;) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at + 1;
    at = text[at] === "\\" ? at + 2 : endOf(QUOTED, text, at) || endOf(TRIVIA, text, at) || at + 1;
  }
  return text.length;
}

/** The end of a sticky pattern's match at `start`, or 0. */
function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}
