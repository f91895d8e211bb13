// What a picture of a tree shows, whichever format draws it.
import type { Grammar } from "../../library/grammar.js";
import type { InputError } from "../../library/results.js";
import { CommonErrorNode, type CommonTree, ErrorNode, TerminalNode } from "../../runtime/index.js";
import type { ParserRuleContext, ParseTree, Token, Vocabulary } from "../../runtime/index.js";
import { childrenOf } from "../../runtime/tree/queries.js";
import { traverse } from "../../library/traverse.js";
import { typeName } from "../print/tokens.js";
import { printable } from "../text.js";
import { escapeUnits } from "../../syntax/escapes.js";

// In characters.
const MAX_TEXT = 28;
const MAX_NAME = 60;
const MAX_TOOLTIP = 400;
const MAX_NOTE = 110;

const MAX_ERRORS = 8;

/** All text in a picture is on one line, and has only characters that XML allows. */
export interface Picture {
  readonly title: string;
  /** Absent for an empty AST. */
  readonly root?: Box;
  /** Lines under the tree. Some errors, such as a character that is no token, have no node to mark. */
  readonly errors: readonly string[];
  /** How many nodes are left out. */
  readonly omitted: number;
}

export interface Box {
  /** `failed`: a rule that an error ended. `error`: text that was skipped. `missing`: a token that was made up. */
  readonly kind: "rule" | "token" | "failed" | "error" | "missing" | "omitted";
  readonly label: string;
  /** A second line: a token's type, or an alternative's label. Empty if there is none. */
  readonly detail: string;
  readonly tooltip: string;
  readonly children: Box[];
}

export const STYLES = {
  rule: { fill: "#e8f0fe", stroke: "#7d9fd6", ink: "#173a70", isDashed: false },
  token: { fill: "#eaf7ec", stroke: "#6fb07c", ink: "#14431f", isDashed: false },
  failed: { fill: "#fdecec", stroke: "#c62828", ink: "#a31515", isDashed: false },
  error: { fill: "#c62828", stroke: "#8e1b1b", ink: "#ffffff", isDashed: false },
  missing: { fill: "#ffffff", stroke: "#c62828", ink: "#a31515", isDashed: true },
  omitted: { fill: "#ffffff", stroke: "#8a919b", ink: "#555c66", isDashed: true },
} as const satisfies Record<Box["kind"], object>;
export const COLORS = { edge: "#8a919b", title: "#555c66", error: STYLES.failed.ink } as const;

export interface Subject {
  readonly file: string;
  readonly errors: readonly InputError[];
  readonly maxNodes: number;
}

export function pictureOfTree(tree: ParserRuleContext, { ruleNames, vocabulary }: Grammar, subject: Subject): Picture {
  return pictureOf<ParseTree>(tree, subject, childrenOf, (node) => {
    if (node instanceof TerminalNode) {
      const { symbol } = node;
      const isError = node instanceof ErrorNode;
      if (isError && symbol.tokenIndex < 0) {
        return box("missing", vocabulary.getDisplayName(symbol.type) ?? "", "missing", symbol);
      }
      return tokenBox(isError ? "error" : "token", symbol, symbol, vocabulary);
    }
    const { ruleIndex, altLabel, exception, start } = node as ParserRuleContext;
    return box(exception ? "failed" : "rule", ruleNames[ruleIndex], altLabel ? `#${altLabel}` : "", start);
  });
}

export function pictureOfAst(ast: CommonTree | null, vocabulary: Vocabulary, subject: Subject): Picture {
  const childrenOf = (node: CommonTree): readonly CommonTree[] => node.children;
  return pictureOf(ast ?? undefined, subject, childrenOf, (node) => {
    if (node instanceof CommonErrorNode) return box("error", node.text ?? "", "error", node.start, MAX_TEXT);
    if (node.isNil()) return box("omitted", "nil", "", null);
    return tokenBox(node.children.length > 0 ? "rule" : "token", node, node.token, vocabulary);
  });
}

/** Takes nodes in the order of the input until there are enough. Each node's remaining children then become one box. */
function pictureOf<Node>(
  root: Node | undefined,
  { file, errors, maxNodes }: Subject,
  childrenOf: (node: Node) => readonly Node[],
  boxOf: (node: Node) => Box,
): Picture {
  // By depth: the latest list of siblings. A node that is left out counts for the deepest list that is still open.
  const rows: Box[][] = [[]];
  const leftOut = new Map<Box[], number>();
  let [count, openRow] = [0, 0];
  traverse<Node>(root === undefined ? [] : [root], (node, depth) => {
    if (++count <= maxNodes) {
      const made = boxOf(node);
      rows[depth].push(made);
      rows[(openRow = depth + 1)] = made.children;
    } else {
      openRow = Math.min(openRow, depth);
      leftOut.set(rows[openRow], (leftOut.get(rows[openRow]) ?? 0) + 1);
    }
    return childrenOf(node);
  });
  for (const [row, size] of leftOut) row.push(box("omitted", `${size} more`, "", null));

  const notes = errors.slice(0, MAX_ERRORS).map(({ line, column, message }) => `${line}:${column} ${message}`);
  if (errors.length > MAX_ERRORS) notes.push(`and ${errors.length - MAX_ERRORS} more`);
  return {
    title: show(file, MAX_TOOLTIP),
    root: rows[0].at(0),
    errors: notes.map((note) => show(note, MAX_NOTE)),
    omitted: Math.max(0, count - maxNodes),
  };
}

/** The type is left out where the text tells it, as for a keyword. */
function tokenBox(
  kind: Box["kind"],
  { type, text }: { readonly type: number; readonly text?: string | null },
  place: Token | null,
  vocabulary: Vocabulary,
): Box {
  const name = typeName(type, vocabulary);
  const isPlain = name === text || name === "EOF" || vocabulary.getLiteralName(type) === `'${text}'`;
  return box(kind, text ?? "", isPlain ? "" : name, place, MAX_TEXT);
}

/** Spaces at the ends of a label would not be seen, so they get a sign. */
function box(kind: Box["kind"], text: string, detail: string, place: Token | null, limit = MAX_NAME): Box {
  const label = show(text, limit).replace(/^ +| +$/g, (spaces) => "␣".repeat(spaces.length)) || '""';
  const where = place && place.line > 0 ? ` at ${place.line}:${place.column}` : "";
  return { kind, label, detail: show(detail, MAX_NAME), tooltip: show(text, MAX_TOOLTIP) + where, children: [] };
}

function show(text: string, limit: number): string {
  const characters = [...text.slice(0, 2 * limit + 2)];
  const kept = characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : text;
  return printable(kept).replace(/[\p{Cs}\ufffe\uffff]/gu, escapeUnits);
}
