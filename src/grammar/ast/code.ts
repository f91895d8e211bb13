/** Finds the host code on which a grammar's tokens and trees may depend, so that an interpreter can say what it left out. */
import { buildsAst } from "./model.js";
import { RewriteScope } from "./scope.js";
import { forEachElement, isAuthored, type Code, type Unit } from "../model.js";
import { textOf, type Span } from "../../syntax/source.js";

export interface ShapingCode {
  readonly code: Code;
  /**
   * When it would run. A `predicate` is also a rewrite's condition, and an `action` a rewrite's value. `start` is `@init`,
   * `end` is `@after` or `finally`, `error` is a handler, and `always` a member that replaces one of the lexer's.
   */
  readonly kind: "predicate" | "action" | "start" | "end" | "error" | "always";
  /** The index of its rule. */
  readonly rule?: number;
  /**
   * What may be otherwise without it. With `ast`, the tokens and the parse tree are not. `unknown` code shows no effect,
   * but calls the parser's own methods or handles an error, so it is named only where an error follows.
   */
  readonly effect: "parse" | "ast" | "unknown";
}

const TEXT = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
/** Code that gets at a tree, other than to print it, by any name that a target of ANTLR 2 or 3 has for one. */
const USES_TREE =
  /(?:(?:[$._]|\bget|\bset)tree\b(?:\(\))?|#\w+|#[([]|_AST\b)(?![\w(]|[^\w=]*(?:toString|getText|text\b))|\$tree\b\s*=|\bsetTree\(|\b(?:root_\d|stream_\w+|adaptor|astFactory|currentAST|returnAST|addChild|setFirstChild|setNextSibling)\b/i;
const CHANGES_TOKEN = /\bset(?:Type|Text)\s*\(|\.(?:type|text)\s*=(?!=)/i;
const MOVES_INPUT = /\binput\.(?:seek|consume|rewind)\s*\(|\bLT\(\s*\d\s*\)\W+(?:setType|type\s*=(?!=))/i;
/** A call without a receiver, other than a keyword or one that only looks or prints. */
const CALLS_PARSER =
  /(?<![\w$#]|(?<!\b(?:this|self))(?:\.|->|::)|\bnew\s+)(?!(?:if|for|while|switch|catch|return|assert|not|and|or|L[AT]|print\w*)\b)\w+\s*\(/;
const GIVES_UP = /\b(?:throw|raise|reportError)\b/i;
const MAKES_TOKENS = /\b(?:nextToken|emit|testLiteralsTable)\s*\([^()]*\)\s*(?:throws\b|const\b|[{:])/i;

/** The code or, if it has several lines, the one on which it first gets at a tree or a token, or else begins. */
export function placeOf({ span }: Code): Span {
  const text = textOf(span).replace(TEXT, (hidden) => hidden.replace(/[^\n]/g, " "));
  const marks = [USES_TREE, CHANGES_TOKEN, MOVES_INPUT, MAKES_TOKENS, /(?<!^)\S/];
  const at = marks.map((mark) => text.search(mark)).find((offset) => offset >= 0);
  if (at === undefined || !text.includes("\n")) return span;
  const start = text.lastIndexOf("\n", at - 1) + 1;
  const { 0: line, index } = /\S.*/.exec(textOf(span).slice(start))!;
  return span.source.span(span.start + start + index, span.start + start + index + line.length);
}

/** Whether a lexer's action keeps its token from the parser on some path, as in `if (!keepsSpace) $setType(Token.SKIP)`. */
export function mayHideToken({ span }: Code): boolean {
  return /\b(?:SKIP|HIDDEN)\b|\$skip\b|\bskip\(/.test(textOf(span).replace(TEXT, " "));
}

/** A lexer's actions all count: whatever they do, it is for the sake of some token. */
export function shapingCode(unit: Unit): ShapingCode[] {
  const found: ShapingCode[] = [];
  const { steering, makerCall } = unit.conventions;
  const hasAst = unit.kind === "parser" && buildsAst(unit.options);
  const visible = ({ text }: Code): string => text.replace(TEXT, " ");
  const shapesAst = (code: Code): boolean =>
    hasAst && [USES_TREE, makerCall, CHANGES_TOKEN].some((is) => is?.test(visible(code)));
  const steers = (code: Code): boolean => [MOVES_INPUT, steering].some((is) => is?.test(visible(code)));
  const effectOf = (code: Code): ShapingCode["effect"] | undefined =>
    steers(code) ? "parse" : shapesAst(code) ? "ast" : CALLS_PARSER.test(visible(code)) ? "unknown" : undefined;
  for (const { code } of unit.kind === "lexer" ? unit.actions : []) {
    if (MAKES_TOKENS.test(visible(code))) found.push({ code, kind: "always", effect: "parse" });
  }
  unit.rules.forEach((source, rule) => {
    const add = (code: Code, kind: ShapingCode["kind"], effect: ShapingCode["effect"] | undefined): void =>
      void (effect && found.push({ code, kind, rule, effect }));
    forEachElement(source.body, (element) => {
      if ((element.kind !== "action" && element.kind !== "predicate") || !isAuthored(element)) return;
      const { kind, code } = element;
      if (visible(code).trim() === "") return;
      add(code, kind, kind === "predicate" || unit.kind === "lexer" ? "parse" : effectOf(code));
    });
    for (const { name, code } of source.actions) add(code, name.text === "init" ? "start" : "end", effectOf(code));
    if (source.finally) add(source.finally, "end", effectOf(source.finally));
    for (const { code } of source.catches) if (!GIVES_UP.test(visible(code))) add(code, "error", "unknown");
    for (const alternative of hasAst ? source.body.alternatives : []) {
      const scope = new RewriteScope(source, alternative, unit.vocabulary);
      for (const code of scope.hostCode()) {
        add(code, scope.rewrites.some(({ predicate }) => predicate === code) ? "predicate" : "action", "ast");
      }
    }
  });
  return found;
}
