/**
 * Cuts a stretch of a grammar into pieces and tells what each is. It goes by the dialect's scanner rather than by the
 * model, which has lost comments, syntactic predicates and much of an older grammar's spelling.
 */
import { Diagnostics } from "../../syntax/diagnostics.js";
import type { Dialect } from "../../grammar/model.js";
import { Scanner } from "../../syntax/scanner.js";
import { SourceFile, textOf, type Span } from "../../syntax/source.js";
import { scan } from "../../dialects/v2/scanner.js";
import { quoteText } from "../../dialects/v2/token-types.js";
import { Tokens } from "../../dialects/v3/tokens.js";

export type Role =
  | "space"
  | "comment"
  | "keyword"
  | "punctuation"
  /** The name of the rule that the text defines. */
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

export interface Passage {
  readonly span: Span;
  readonly dialect: Dialect;
  readonly isLexerRule?: boolean;
  /** The name that it defines. */
  readonly name?: Span;
}

interface Token {
  readonly kind: string;
  readonly start: number;
  readonly text: string;
  readonly key?: string;
}

/** The reserved words that a dialect's scanner takes for names. */
const KEYWORDS: Partial<Record<Dialect, RegExp>> = {
  2: /^(?:header|class|extends|public|protected|private|returns|throws|exception|catch)$/,
  3: /^(?:scope|public|protected|private)$/,
};

const ROLES: Readonly<Record<string, Role>> = {
  literal: "literal",
  character: "literal",
  string: "literal",
  set: "set",
  action: "code",
  predicate: "code",
  arguments: "code",
  integer: "plain",
};

/** What introduces an action, and means nothing without it. It is matched against the tokens before the action. */
const ACTION_HEAD =
  /(?:^| )(@ (?:\S+ :: )?\S+|(?:exception (?:<arguments> )?)?catch <arguments>|finally|header(?: <string>)?|scope(?: <name>)?)$/;

/** The pieces add up to the passage's text. */
export function piecesOf(passage: Passage): Piece[] {
  const tokens = tokensOf(passage);
  const roles = rolesOf(tokens, passage);
  const inAction = actionTokens(tokens, roles);
  const { source, end } = passage.span;
  const pieces: Piece[] = [];
  let at = passage.span.start;
  const addGap = (until: number, isAction: boolean): void => {
    const gap = source.text.slice(at, until);
    for (const { 0: text, index } of gap.matchAll(/\s+|\S(?:[^]*\S)?/g)) {
      const role = text.trim() ? "comment" : "space";
      pieces.push({ role, start: at + index, text, isAction: isAction && !gap.trim() });
    }
  };
  tokens.forEach(({ kind, start, text, key }, i) => {
    // The space before an action goes with it, unless that would join two words.
    const joins = kind === "action" && /\w/.test(source.text[start + text.length] ?? "");
    addGap(start, inAction.has(i) && !joins);
    // A scanner takes `options {` as one token.
    const own = kind.endsWith(" {") ? text.slice(0, -1) : text;
    pieces.push({ role: roles[i], start, text: own, key, isAction: inAction.has(i) });
    if (own !== text) pieces.push({ role: "punctuation", start: start + own.length, text: "{" });
    at = start + text.length;
  });
  addGap(end, false);
  return pieces;
}

/** The pieces inside a span as one line, without actions and comments, cut off at `limit` characters. */
export function summarize(pieces: readonly Piece[], { start, end }: Span, limit: number): string {
  let first = 0;
  for (let high = pieces.length; first < high;) {
    const middle = (first + high) >> 1;
    if (pieces[middle].start < start) first = middle + 1;
    else high = middle;
  }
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

function tokensOf({ span, dialect, isLexerRule = false }: Passage): Token[] {
  const source = new SourceFile({ name: span.source.name, text: textOf(span) });
  if (dialect === 2) {
    return scan(source)
      .tokens.slice(0, -1)
      .map(({ kind, span: own, value }) => {
        const key = kind === "string" ? quoteText(value) : undefined;
        return { kind, start: span.start + own.start, text: textOf(own), key };
      });
  }
  const scanner = dialect === 3 ? new Tokens(source, new Diagnostics()) : new Scanner(source, new Diagnostics());
  scanner.inLexerRule = isLexerRule;
  if (dialect === 4) scanner.next();
  const tokens: Token[] = [];
  for (; scanner.kind !== "end"; scanner.next()) {
    const text = textOf(scanner.span());
    tokens.push({ kind: scanner.kind, start: span.start + scanner.start, text, key: text });
  }
  return tokens;
}

function rolesOf(tokens: readonly Token[], { dialect, isLexerRule, name }: Passage): Role[] {
  let [inOptions, inCommands] = [false, false];
  return tokens.map(({ kind, start, text }, i): Role => {
    const near = (offset: number): string | undefined => tokens[i + offset]?.text;
    if (kind === "options {" || kind === "<") inOptions = true;
    else if (kind === "}" || kind === ">") inOptions = false;
    else if (kind === "->") inCommands = isLexerRule === true;
    else if (kind === "|") inCommands = false;

    if (kind !== "name") {
      if (inOptions && ROLES[kind] === "literal") return "set";
      return ROLES[kind] ?? (/^\w/.test(kind) ? "keyword" : "punctuation");
    }
    if (start === name?.start) return "definition";
    if (inOptions) return "plain";
    if (inCommands) {
      if (near(-1) !== "(") return "keyword";
      return near(-2) === "type" ? "reference" : near(-2) === "channel" ? "plain" : "mode";
    }
    if (near(-1) === "@" || near(-1) === "::" || near(1) === "grammar") return "keyword";
    if (KEYWORDS[dialect]?.test(text)) return "keyword";
    if (near(-1) === "scope" && dialect === 3) return "plain";
    const isAssigned = near(1) === "+=" || (near(1) === "=" && near(2) !== ">") || (near(1) === ":" && dialect === 2);
    if (near(-1) === "#" && dialect === 4) return "alternative";
    return near(-1) === "#" || near(-1) === "$" || (isAssigned && name) ? "label" : "reference";
  });
}

/** The indexes of the tokens that make up actions. Predicates, arguments and the values in a rewrite are not among them. */
function actionTokens(tokens: readonly Token[], roles: readonly Role[]): Set<number> {
  const words = tokens.map(({ kind, text }, i) => {
    if (kind === "arguments" || kind === "string") return `<${kind}>`;
    return roles[i] === "keyword" || roles[i] === "punctuation" ? text : "<name>";
  });
  const indexes = new Set<number>();
  /** Inside a rewrite: how many of its parentheses are open. */
  let depth = -1;
  tokens.forEach(({ kind }, i) => {
    if (depth < 0) depth = kind === "->" ? 0 : -1;
    else if (kind === "(" || kind === "^(") depth++;
    else if (kind === ")" || (depth === 0 && (kind === "|" || kind === ";"))) depth--;
    if (kind !== "action" || depth >= 0 || words[i - 1] === "=") return;
    const head = ACTION_HEAD.exec(words.slice(Math.max(0, i - 4), i).join(" "))?.[1].split(" ") ?? [];
    for (let at = i - head.length; at <= i; at++) indexes.add(at);
  });
  return indexes;
}
