/** Reads just enough of the author's Python to move it to another depth of indentation. */

/** A statement's first line with all that continue it, or else a comment or a blank line. */
interface LogicalLine {
  /** In columns. */
  readonly indent: number;
  /** Without its indentation. */
  readonly text: string;
  /** The same without comments, and with each string emptied. */
  readonly code: string;
}

/** Lines whose outermost statements have an `indent` of 0. */
export type Snippet = readonly LogicalLine[];

const TAB_WIDTH = 8;
const STRING = /"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/;
const PIECE = new RegExp(String.raw`${STRING.source}|#[^\n]*|\\\n|\w+|[^]`, "y");
/** No Python statement starts with a slash, so there the grammar's own kinds of comment can be used. */
const GRAMMAR_COMMENT = /\/\/([^\n]*)\n?|\/\*([^]*?)\*\/[ \t]*\n?/y;
const DEFINITION = /^(?:@|(?:async|def|class)\b)/;

/** `text` is what stands between an action's braces. */
export function snippetOf(text: string): Snippet {
  return dedent(logicalLines(text));
}

/**
 * ANTLR writes `@members` straight after the last line of `__init__`, and grammars rely on that to set fields. So any
 * statements that come before the first definition and use `self` belong to the constructor.
 */
export function splitMembers(text: string): { init: Snippet; members: Snippet } {
  const lines = logicalLines(text);
  const margin = lines.find(({ code }) => code)?.indent ?? 0;
  const end = lines.findIndex(
    ({ code, indent }) => code && (indent < margin || (indent === margin && DEFINITION.test(code))),
  );
  const leading = end < 0 ? lines : lines.slice(0, end);
  const usesSelf = leading.some(({ code }) => /\bself\b/.test(code) && !/\b(?:lambda|def)\b.*\bself\b.*:/.test(code));
  if (!usesSelf) return { init: [], members: dedent(lines) };
  return { init: dedent(leading), members: dedent(lines.slice(leading.length), false) };
}

/** One item for each logical line. Only its start may be indented further: the rest could be inside a string. */
export function linesOf(snippet: Snippet): string[] {
  return snippet.map(({ indent, text }) => text && " ".repeat(indent) + text);
}

/** The snippet's statements without their strings and comments. Empty if it has none. */
export function codeOf(snippet: Snippet): string {
  return snippet.flatMap(({ code }) => code || []).join("\n");
}

/** Code that a closing parenthesis can follow. */
export function asExpression(text: string): string {
  const expression = text.trim();
  return /#.*$/.test(expression.replace(new RegExp(STRING, "g"), '""')) ? `${expression}\n` : expression;
}

function logicalLines(source: string): LogicalLine[] {
  const text = source.replace(/\r\n?/g, "\n");
  const lines: LogicalLine[] = [];
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  for (let at = 0, indent = 0; at < text.length;) {
    const remark = matchAt(GRAMMAR_COMMENT, at);
    if (remark) {
      for (const line of (remark[1] ?? remark[2]).trim().split("\n")) {
        lines.push({ indent, text: `# ${line.trim()}`.trimEnd(), code: "" });
      }
      at += remark[0].length;
      if (remark[0].endsWith("\n")) indent = 0;
    } else if (text[at] === " " || text[at] === "\t") {
      indent += text[at++] === " " ? 1 : TAB_WIDTH - (indent % TAB_WIDTH);
    } else {
      const start = at;
      let code = "";
      for (let depth = 0; at < text.length && (depth > 0 || text[at] !== "\n");) {
        const [piece] = matchAt(PIECE, at)!;
        at += piece.length;
        if ("([{".includes(piece)) depth++;
        else if (")]}".includes(piece)) depth--;
        if (piece[0] !== "#") code += /^["']/.test(piece) ? '""' : piece;
      }
      lines.push({ indent, text: text.slice(start, at++).trimEnd(), code: code.trim() });
      indent = 0;
    }
  }
  return lines;
}

/**
 * A statement on the line of the opening brace has no indentation to compare. It is level with the least indented of
 * the others, unless it opens a block that holds them all.
 */
function dedent(lines: readonly LogicalLine[], startsAtBrace: boolean = true): Snippet {
  const head = startsAtBrace && lines[0]?.code ? lines[0] : undefined;
  const statements = lines.filter((line) => line.code && line !== head);
  let margin = statements.reduce((least, { indent }) => Math.min(least, indent), Infinity);
  if (head?.code.endsWith(":") && statements[0]?.indent === margin) margin -= 4;
  return lines
    .slice(
      lines.findIndex(({ text }) => text),
      lines.findLastIndex(({ text }) => text) + 1,
    )
    .map((line) => ({ ...line, indent: line === head ? 0 : Math.max(0, line.indent - margin) }));
}
