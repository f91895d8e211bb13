/** Cuts a stretch of a grammar into pieces, and tells from its syntax tree what each is. */
import { syntaxOf } from "../../dialects/detect.js";
import { quoteText } from "../../syntax/escapes.js";
import { countLeading, textOf, type Span } from "../../syntax/source.js";
import type { SyntaxNode } from "../../syntax/tree.js";

export type Role =
  | "space"
  | "comment"
  | "keyword"
  | "punctuation"
  /** The name of the rule or the grammar that the text defines. */
  | "definition"
  /** A name that may be a rule's or a token's. */
  | "reference"
  | "mode"
  | "label"
  /** The label of an alternative. */
  | "alternative"
  | "literal"
  | "set"
  | "code"
  | "plain";

export interface Piece {
  readonly role: Role;
  /** The offset in the file. */
  readonly start: number;
  readonly text: string;
  /** For a literal: how a vocabulary spells it. */
  readonly key?: string;
  /** Whether it goes when actions are hidden. */
  readonly isAction?: boolean;
}

type Kind = SyntaxNode["kind"];

/** A token, and the nodes that it is in, from the innermost. */
type Path = readonly [token: SyntaxNode, parent: SyntaxNode, ...ancestors: SyntaxNode[]];

const ROLES: Partial<Record<Kind, Role>> = {
  literal: "literal",
  character: "literal",
  string: "literal",
  set: "set",
  action: "code",
  predicate: "code",
  arguments: "code",
  integer: "plain",
};

/** A name's role, by its parent. */
const NAME_ROLES: Partial<Record<Kind, Role>> = {
  NamedAction: "keyword",
  Scope: "plain",
  ScopeUses: "plain",
  AlternativeLabel: "alternative",
  Label: "label",
  Variable: "label",
  LabelReference: "label",
};

/** What means nothing without its action. */
const ACTIONS: readonly Kind[] = ["NamedAction", "Scope", "Exception", "Catch", "Finally"];
/** Where code in braces is a value. */
const VALUES: readonly Kind[] = ["Option", "Rewrite", "TextTemplate"];

/** The pieces add up to the passage's text. `name` is the one that it defines. */
export function piecesOf(passage: Span, name: Span): Piece[] {
  const { source, end } = passage;
  const pieces: Piece[] = [];
  let at = passage.start;
  const addGap = (until: number, isAction: boolean): void => {
    const gap = source.text.slice(at, until);
    for (const { 0: text, index } of gap.matchAll(/\s+|\S(?:[^]*\S)?/g)) {
      const role = text.trim() ? "comment" : "space";
      pieces.push({ role, start: at + index, text, isAction: isAction && !gap.trim() });
    }
  };
  forEachToken(passage, [syntaxOf(source).root], (path) => {
    const [token] = path;
    const { kind, start } = token;
    const isAction = isIn(path, ACTIONS) || (kind === "action" && !isIn(path, VALUES));
    // The space before an action goes with it, unless that would join two words.
    const joins = kind === "action" && /\w/.test(source.text[token.end] ?? "");
    addGap(start, isAction && !joins);
    // A scanner takes `options {` as one token.
    const hasBrace = kind.endsWith(" {");
    const text = hasBrace ? textOf(token).slice(0, -1) : textOf(token);
    const key = kind === "string" ? quoteText(token.value) : kind === "literal" ? text : undefined;
    pieces.push({ role: start === name.start ? "definition" : roleOf(path), start, text, key, isAction });
    if (hasBrace) pieces.push({ role: "punctuation", start: token.end - 1, text: "{" });
    at = token.end;
  });
  addGap(end, false);
  return pieces;
}

/** The pieces inside a span as one line, without actions and comments, cut off at `limit` characters. */
export function summarize(pieces: readonly Piece[], { start, end }: Span, limit: number): string {
  const first = countLeading(pieces, (piece) => piece.start < start);
  let line = "";
  for (let i = first; pieces[i]?.start < end && line.length <= 2 * limit + 1; i++) {
    const { role, text, isAction } = pieces[i];
    if (isAction) continue;
    if (role === "space" || role === "comment") line = `${line.trimEnd()} `;
    else line += role === "code" && text.startsWith("{") ? `{…}${text.endsWith("?") ? "?" : ""}` : text;
  }
  return abridge(line, limit);
}

/** As one line of at most `limit` characters. Spaces within a line stay, since they may be a literal's. */
export function abridge(text: string, limit: number): string {
  const line = text
    .split(/[\r\n]+/)
    .map((part) => part.trim())
    .join(" ")
    .trim();
  if (line.length <= limit) return line;
  const characters = [...line];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : line;
}

/** Visits the tokens of a passage that are in the first of `ancestors`. */
function forEachToken(passage: Span, ancestors: [SyntaxNode, ...SyntaxNode[]], visit: (path: Path) => void): void {
  for (const child of ancestors[0].children) {
    if (child.end <= passage.start || child.start >= passage.end) continue;
    if (child.isToken) visit([child, ...ancestors]);
    else forEachToken(passage, [child, ...ancestors], visit);
  }
}

function isIn(path: Path, kinds: readonly Kind[]): boolean {
  return path.some(({ kind }) => kinds.includes(kind));
}

function roleOf(path: Path): Role {
  const [token, { kind: parent, children }] = path;
  const isOption = isIn(path, ["Option"]);
  if (token.kind !== "name") {
    const role = ROLES[token.kind] ?? (/^\w/.test(token.kind) ? "keyword" : "punctuation");
    return isOption && role === "literal" ? "set" : role;
  }
  if (isOption) return "plain";
  if (parent === "Command") {
    const [{ value: command }] = children;
    if (token === children[0]) return "keyword";
    return command === "type" ? "reference" : command === "channel" ? "plain" : "mode";
  }
  const isArgument = parent === "TextTemplate" && children[children.indexOf(token) + 1]?.kind === "=";
  return isArgument ? "label" : (NAME_ROLES[parent] ?? "reference");
}
