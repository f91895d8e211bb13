/** The names that code for ANTLR's JavaScript target takes for granted. A file gets those that its code uses. */
import type { Source } from "./source.js";
import { replaceInCode, variablesIn, withoutText } from "./syntax.js";

/** The `antlr4` package has some classes in namespaces. */
export const NAMESPACE = "const antlr4 = { ...antlr, atn: antlr, error: antlr, tree: antlr };";

const FIELDS = {
  lexer: {
    _channel: "channel",
    _factory: "tokenFactory",
    _input: "inputStream",
    _interp: "interpreter",
    _mode: "mode",
    _modeStack: "modeStack",
    _text: "text",
    _tokenStartCharIndex: "tokenStartCharIndex",
    _tokenStartColumn: "currentTokenColumn",
    _tokenStartLine: "currentTokenStartLine",
    _type: "type",
  },
  parser: { _ctx: "context", _errHandler: "errorHandler", _input: "tokenStream", _interp: "interpreter" },
};

/** Call this last in a recognizer's class, when `out` holds all of the author's code. */
export function writeFieldAliases(out: Source, kind: keyof typeof FIELDS, members: string): void {
  const code = withoutText(out.borrowed.join("\n"));
  const own = variablesIn(members);
  for (const [alias, name] of Object.entries(FIELDS[kind])) {
    if (own.has(alias) || !new RegExp(`\\.${alias}\\b`).test(code)) continue;
    out.gap();
    out.line(`get ${alias}() { return this.${name}; }`);
    out.block(`set ${alias}(value) {`, () => {
      // There is no interpreter yet while a base class is constructed, and what that sets is a field of its own.
      out.line(`if (this.interpreter) this.${name} = value;`);
      out.line(`else Object.defineProperty(this, "${alias}", { value, writable: true, enumerable: true });`);
    });
  }
}

/** A rule's variable for its node changes as the rule runs, so it cannot have a second name beside it. */
export function withLocalContext(code: string): string {
  if (!code.includes("localctx") || /\b(?:const|let|var)\s+localctx\b/.test(code)) return code;
  return replaceInCode(code, (name) => (name === "localctx" ? "localContext" : name));
}
