const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Writes line breaks and tabs as ANTLR does in messages and trees. */
export function escapeWhitespace(text: string, escapeSpaces: boolean = false): string {
  const escaped = text.replace(/[\n\r\t]/g, (character) => ESCAPES[character]);
  return escapeSpaces ? escaped.replaceAll(" ", "·") : escaped;
}
