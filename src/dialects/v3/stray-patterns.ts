/**
 * ANTLR 3 takes a tree pattern in a parser, and looks for the tokens `DOWN` and `UP` around the children:
 *
 *     ^(A b c)      A^ DOWN! b c UP!
 *     ^(A b*)       A^ (DOWN! b* UP!)?
 */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { movesOf } from "../lowering/empty-rounds.js";
import { mapElements } from "../lowering/transform.js";
import { optionValue, type GrammarFile } from "../../grammar/model.js";
import type { Element, Name } from "../../grammar/model.js";
import { NONE, sequenceOf } from "../../grammar/build.js";
import { isSingleNode } from "../../grammar/tree-patterns.js";
import { hasRewrite } from "./asts.js";
import { Start, type Firsts } from "../../grammar/lookahead/firsts.js";

export function lowerStrayPatterns(file: GrammarFile, diagnostics: Diagnostics): GrammarFile {
  if (file.tree) return file;
  const markers = new Map<string, Name>();
  let moves: Firsts<Element, number> | undefined;
  const lower = (element: Element, builds: boolean): Element => {
    if (element.kind !== "block" || !element.pattern) return element;
    const { span } = element;
    diagnostics
      .report("NO_EFFECT", span, "a tree pattern outside a tree grammar, whose children no lexer can give,")
      .hint("to match trees, start the file with `tree grammar`; to build one, put `->` before it");
    const [down, up] = ["DOWN", "UP"].map((name): Element => {
      markers.set(name, { text: name, span });
      return { kind: "token", span, options: NONE, name, ...(builds && { ast: "!" }) };
    });
    const [root, ...children] = element.alternatives[0].elements;
    const top: Element = builds && isSingleNode(root) ? { ...root, ast: root.ast ?? "^" } : root;
    moves ??= movesOf(file.rules);
    const list = sequenceOf(span, [down, ...children, up]);
    return sequenceOf(span, [top, moves.ofSequence(children) & Start.Nothing ? { ...list, quantifier: "?" } : list]);
  };
  const hasAst = optionValue(file.options, "output") === "AST";
  const rules = file.rules.map((rule) => {
    if (rule.kind === "lexer") return rule;
    const alternatives = rule.body.alternatives.flatMap((alternative) => {
      const block = { ...rule.body, alternatives: [alternative] };
      const builds = hasAst && !rule.helper && !hasRewrite(block);
      return mapElements(block, (element) => lower(element, builds)).alternatives;
    });
    return { ...rule, body: { ...rule.body, alternatives } };
  });
  const declared = new Set(file.tokens.map(({ text }) => text));
  const tokens = [...file.tokens, ...[...markers.values()].filter(({ text }) => !declared.has(text))];
  return markers.size > 0 ? { ...file, tokens, rules } : file;
}
