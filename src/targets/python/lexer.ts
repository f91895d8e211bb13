/** Renders a lexer's module. */
import type { LexerModel } from "../model/types.js";
import { nameConstants } from "../names.js";
import { lowerLexerCode } from "../statements/lexer-code.js";
import { lexerSyntax } from "./code.js";
import { Module } from "./module.js";
import { className } from "./names.js";
import * as recognizer from "./recognizer.js";
import { LEXER_MEMBERS, WORDS } from "./reserved.js";
import type { Support } from "./support.js";
import { docComment, identifier } from "./syntax.js";

const SOURCE_TYPE = "antlr4.InputStream | str | os.PathLike | typing.IO | None";

const OPEN_STREAM = `
def _stream_of(source: ${SOURCE_TYPE}) -> antlr4.InputStream | None:
    """A string is the text itself. A path or an open file is read to its end, and bytes are UTF-8."""
    content: typing.Any = source
    if isinstance(source, os.PathLike):
        name = os.fsdecode(source)
        with open(source, "rb") as file:
            content = file.read()
    elif hasattr(content, "read"):
        name = str(getattr(source, "name", "<file>"))
        # The bytes of standard input, since its text depends on the locale and has its line ends changed.
        content = (getattr(source, "buffer", content) if source is sys.stdin else content).read()
    elif isinstance(source, (str, bytes)):
        name = "<text>"
    else:
        return source
    stream = antlr4.InputStream(content if isinstance(content, str) else content.decode("utf-8-sig"))
    stream.name = name
    return stream`;

const TOKEN_METHODS = String.raw`
def __iter__(self) -> typing.Iterator[antlr4.Token]:
    """The remaining tokens of all channels, without EOF. A lexer that has no input reads standard input."""
    if self._input is None:
        self.inputStream = _stream_of(sys.stdin)
    token = self.nextToken()
    while token.type != antlr4.Token.EOF:
        yield token
        token = self.nextToken()

def _describe(self, token: antlr4.Token) -> str:
    """The token as ANTLR's test rig prints it."""
    text = token.text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t")
    names = self.displayNames
    name = names[token.type] if 0 < token.type < len(names) else "EOF" if token.type == -1 else token.type
    channel = f",channel={token.channel}" if token.channel > 0 else ""
    place = f"{token.line}:{token.column}"
    return f"[@{token.tokenIndex},{token.start}:{token.stop}='{text}',<{name}>{channel},{place}]"`;

const PRINT_TOKENS = `
def _print_tokens(lexer: typing.Any) -> int:
    """Returns the exit status: 1 if the input has errors."""
    errors = []

    class Counter(antlr4.error.ErrorListener.ErrorListener):
        def syntaxError(self, *details: typing.Any) -> None:
            errors.append(details)

    lexer.addErrorListener(Counter())
    tokens = antlr4.CommonTokenStream(lexer)
    tokens.fill()
    for token in tokens.tokens:
        print(lexer._describe(token))
    return 1 if errors else 0`;

export function renderLexer(model: LexerModel, support: Support): string {
  const out = new Module();
  const name = className(model);
  const fixed = (text: string): void => out.paragraph(text.trim().split("\n"));
  const base = recognizer.importBase(out, model, support, "superClass", "antlr4.Lexer");
  recognizer.writeSerializedAtn(out, model);
  fixed(OPEN_STREAM);
  out.class(name, base, model.doc, () => {
    recognizer.writeAutomaton(out, model);
    writeNames(out, model);
    const members = writeConstants(out, model);
    fixed(TOKEN_METHODS);
    const simulator = "antlr4.LexerATNSimulator(self, self.atn, self.decisionsToDFA, antlr4.PredictionContextCache())";
    recognizer.writeConstructor(out, model, `input: ${SOURCE_TYPE} = None`, "_stream_of(input)", [
      `self._interp = ${simulator}`,
    ]);
    const syntax = lexerSyntax(support);
    recognizer.writeCallbacks(out, model, "action", lowerLexerCode(model.actions, syntax), members);
    recognizer.writeCallbacks(out, model, "sempred", lowerLexerCode(model.predicates, syntax), members);
  });
  if (!model.namedActions.has("main")) fixed(PRINT_TOKENS);
  recognizer.writeMain(out, model, [`sys.exit(_print_tokens(${name}(sys.stdin)))`]);
  return recognizer.withPreamble(out, model, support, ["import os", "import sys", "import typing"]);
}

/**
 * ANTLR's Python lexers leave the gaps out of `literalNames` and `symbolicNames`, so a token's type is no index into
 * them. Programs correct for that, so those two stay as they are, and `displayNames` is the one to index.
 */
function writeNames(out: Module, { tables, tokens }: LexerModel): void {
  const { literalNames, symbolicNames, ruleNames, channelNames, modeNames } = tables;
  const length = tokens.reduce((most, { value }) => Math.max(most, value), 0) + 1;
  recognizer.writeNames(out, {
    literalNames: [recognizer.NO_NAME, ...literalNames.filter(Boolean)],
    symbolicNames: [recognizer.NO_NAME, ...symbolicNames.filter(Boolean)],
    displayNames: Array.from({ length }, (_, type) => literalNames[type] ?? symbolicNames[type] ?? `${type}`),
    ruleNames,
    channelNames: channelNames.filter(Boolean),
    modeNames,
  });
}

/** Returns the names of all the class's members. */
function writeConstants(out: Module, model: LexerModel): Set<string> {
  const groups = nameConstants(model, identifier, (name) => WORDS.has(name) || LEXER_MEMBERS.has(name));
  for (const group of groups)
    out.paragraph(group.flatMap(({ name, value, doc }) => [...docComment(doc), `${name} = ${value}`]));
  return new Set([...LEXER_MEMBERS, ...groups.flat().map(({ name }) => name)]);
}
