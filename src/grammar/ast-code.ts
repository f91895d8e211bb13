/** Finds the host code on which a grammar's tokens and trees may depend, so that an interpreter can say what it left out. */
import { buildsAst } from "./ast-model.js";
import { RewriteScope } from "./ast-scope.js";
import { isAuthored } from "../dialects/lowering/built-ins.js";
import { forEachElement, type Code, type Unit } from "./model.js";
import { textOf, type Span } from "../syntax/source.js";

export interface ShapingCode {
  readonly code: Code;
  /**
   * When it would run. A `predicate` is also a rewrite's condition, and an `action` a rewrite's value. `rule` is `@init`,
   * `@after` or `finally`, and `always` a member that replaces one of the lexer's.
   */
  readonly kind: "predicate" | "action" | "rule" | "always";
  /** The index of its rule. */
  readonly rule?: number;
  /** Whether the tokens and the parse tree are the same without it. */
  readonly isAstOnly: boolean;
}

const TEXT = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
/** Code that gets at a tree, other than to print it, by any name that a target of ANTLR 2 or 3 has for one. */
const USES_TREE =
  /(?:(?:[$._]|\bget|\bset)tree\b(?:\(\))?|#\w+|#[([]|_AST\b)(?![\w(]|\W*(?:toString|getText|text\b))|\$tree\b\s*=|\bsetTree\(|\b(?:root_\d|stream_\w+|adaptor|astFactory|currentAST)\b/i;
const CHANGES_TOKEN = /\bset(?:Type|Text)\s*\(|\.(?:type|text)\s*=(?!=)/i;
const MOVES_INPUT = /\binput\.(?:seek|consume|rewind)\s*\(/i;
/** ANTLR 2's code builds trees, moves the input and leaves its rule or loop by means of its own. */
const MAKES_TREE = /#(?:tree|node)\(/;
const STEERS_PARSER =
  /\b(?:consume|consumeUntil|match|rewind)\s*\(|^(?![^]*\b(?:switch|for|foreach|while|new)\b)[^]*\b(?:break|continue|return)\b/;
const MAKES_TOKENS = /\b(?:nextToken|emit)\s*\([^()]*\)\s*[{:]/i;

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

/** A lexer's actions all count: whatever they do, it is for the sake of some token. */
export function shapingCode(unit: Unit): ShapingCode[] {
  const found: ShapingCode[] = [];
  const hasAst = unit.kind === "parser" && buildsAst(unit.options);
  const visible = ({ text }: Code): string => text.replace(TEXT, " ");
  const shapesAst = (code: Code): boolean =>
    hasAst && [USES_TREE, MAKES_TREE, CHANGES_TOKEN].some((is) => is.test(visible(code)));
  const steers = (code: Code): boolean => (unit.file.dialect === 2 ? STEERS_PARSER : MOVES_INPUT).test(visible(code));
  for (const { code } of unit.kind === "lexer" ? unit.actions : []) {
    if (MAKES_TOKENS.test(visible(code))) found.push({ code, kind: "always", isAstOnly: false });
  }
  unit.rules.forEach((source, rule) => {
    const add = (code: Code, kind: ShapingCode["kind"], isAstOnly: boolean): void =>
      void found.push({ code, kind, rule, isAstOnly });
    forEachElement(source.body, (element) => {
      if ((element.kind !== "action" && element.kind !== "predicate") || !isAuthored(element)) return;
      const { kind, code } = element;
      if (visible(code).trim() === "") return;
      if (kind === "predicate" || unit.kind === "lexer" || steers(code)) add(code, kind, false);
      else if (shapesAst(code)) add(code, kind, true);
    });
    const outer = source.actions.map(({ code }) => code).concat(source.finally ?? []);
    for (const code of outer.filter(shapesAst)) add(code, "rule", true);
    for (const alternative of hasAst ? source.body.alternatives : []) {
      const scope = new RewriteScope(source, alternative, unit.vocabulary);
      for (const code of scope.hostCode()) {
        add(code, scope.rewrites.some(({ predicate }) => predicate === code) ? "predicate" : "action", true);
      }
    }
  });
  return found;
}
