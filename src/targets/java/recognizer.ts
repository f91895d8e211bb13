/** Renders what the classes of lexers and parsers have in common. */
import type { Model } from "../model/types.js";
import { withoutTrailingNulls } from "../names.js";
import { asExpression } from "../statements/braces.js";
import type { Callback } from "../statements/code.js";
import type { LibraryTypes, RecognizerNames } from "./names.js";
import { writeOldNames } from "./old-names.js";
import type { Source } from "./source.js";
import { chunks, quote } from "./syntax.js";

/** Embedded code counts on these. */
export const RUNTIME_IMPORTS: readonly string[] = [
  "org.antlr.v4.runtime.*",
  "org.antlr.v4.runtime.atn.*",
  "org.antlr.v4.runtime.dfa.DFA",
  "org.antlr.v4.runtime.misc.*",
];

/** The runtime prints a warning if its own major and minor version are not these. */
const RUNTIME_VERSION = "4.13.2";

/** A method has at most 65,535 bytes of code, and each element of an array takes up to eight. */
const NAMES_PER_METHOD = 4000;
const CALLBACKS_PER_METHOD = 64;

/** What one recognizer's class has of its own. */
export interface RecognizerParts {
  /** The classes that it extends by default, is given, and predicts with. */
  readonly base: string;
  readonly input: string;
  readonly simulator: string;
  /** These come before the grammar's `@members`, whose initializers may use them. */
  fields(): void;
  methods(): void;
}

export function writeRecognizer(out: Source, model: Model, names: RecognizerNames, parts: RecognizerParts): void {
  const { self, types } = names;
  const { base, input, simulator } = parts;
  out.doc(model.doc);
  out.line(`@${types.SuppressWarnings}({"all", "cast", "CheckReturnValue", "this-escape", "unchecked", "unused"})`);
  out.block(`public class ${self} extends ${model.options.get("superClass") ?? base} {`, () => {
    const { RuntimeMetaData, DFA, PredictionContextCache } = types;
    out.line(`static { ${RuntimeMetaData}.checkVersion("${RUNTIME_VERSION}", ${RuntimeMetaData}.VERSION); }`);
    out.gap();
    out.line(`protected static final ${DFA}[] _decisionToDFA;`);
    out.line(`protected static final ${PredictionContextCache} _sharedContextCache = new ${PredictionContextCache}();`);
    for (const group of names.constants) {
      out.gap();
      for (const { name, value, doc } of group) {
        out.doc(doc);
        out.line(`public static final int ${name} = ${value};`);
      }
    }
    writeNames(out, model, types);
    out.gap();
    parts.fields();
    out.gap();
    out.embed(model.namedActions.get("members") ?? "");
    out.member(`public ${self}(${input} input)`, () => {
      out.line("super(input);");
      out.line(`_interp = new ${simulator}(this, _ATN, _decisionToDFA, _sharedContextCache);`);
    });
    parts.methods();
    writeOldNames(out, model, types);
    writeAutomaton(out, model, types);
  });
}

function writeNames(out: Source, { kind, tables, grammarFileName }: Model, types: LibraryTypes): void {
  const { Override, Deprecated, Vocabulary } = types;
  const strings = `${types.String}[]`;
  const list = (modifiers: string, name: string, values: readonly (string | null)[]): void => {
    out.gap();
    out.line(`${modifiers} ${strings} ${name} = $${name}0();`);
    const parts = values.length > 0 ? chunks(values, NAMES_PER_METHOD) : [[]];
    parts.forEach((part, i) => {
      out.block(`private static ${strings} $${name}${i}() {`, () => {
        const items = (): void => out.list(part.map(quote));
        if (i === parts.length - 1) return out.block(`return new ${strings} {`, items, "};");
        out.block(`${strings} first = {`, items, "};");
        out.line(
          `${strings} rest = $${name}${i + 1}(), all = java.util.Arrays.copyOf(first, first.length + rest.length);`,
        );
        out.line("java.lang.System.arraycopy(rest, 0, all, first.length, rest.length);");
        out.line("return all;");
      });
    });
  };
  list("public static final", "ruleNames", tables.ruleNames);
  if (kind === "lexer") {
    list("public static", "channelNames", tables.channelNames);
    list("public static", "modeNames", tables.modeNames);
  }
  list("private static final", "_LITERAL_NAMES", withoutTrailingNulls(tables.literalNames));
  list("private static final", "_SYMBOLIC_NAMES", withoutTrailingNulls(tables.symbolicNames));
  out.gap();
  out.line(
    `public static final ${Vocabulary} VOCABULARY = new ${types.VocabularyImpl}(_LITERAL_NAMES, _SYMBOLIC_NAMES);`,
  );
  out.gap();
  out.line("/** @deprecated Use {@link #VOCABULARY}. */");
  out.line(`@${Deprecated} public static final ${strings} tokenNames = new ${types.String}[_SYMBOLIC_NAMES.length];`);
  out.block("static {", () => {
    out.block("for (int type = 0; type < tokenNames.length; type++) {", () => {
      out.line(`${types.String} literal = VOCABULARY.getLiteralName(type), symbol = _SYMBOLIC_NAMES[type];`);
      out.line('tokenNames[type] = literal != null ? literal : symbol != null ? symbol : "<INVALID>";');
    });
  });

  const getter = (type: string, name: string, value: string): void =>
    out.line(`@${Override} public ${type} get${name}() { return ${value}; }`);
  out.gap();
  out.line(`@${Override} @${Deprecated} public ${strings} getTokenNames() { return tokenNames; }`);
  getter(Vocabulary, "Vocabulary", "VOCABULARY");
  getter(types.String, "GrammarFileName", quote(grammarFileName));
  getter(strings, "RuleNames", "ruleNames");
  if (kind === "lexer") {
    getter(strings, "ChannelNames", "channelNames");
    getter(strings, "ModeNames", "modeNames");
  }
  getter(types.String, "SerializedATN", "_serializedATN");
  getter(types.ATN, "ATN", "_ATN");
}

function writeAutomaton(out: Source, { tables }: Model, types: LibraryTypes): void {
  const { ATN, ATNDeserializer, DFA } = types;
  out.gap();
  out.longString(`public static final ${types.String} _serializedATN`, toWords(tables.atn));
  out.line(`public static final ${ATN} _ATN = new ${ATNDeserializer}().deserialize(_serializedATN.toCharArray());`);
  out.block("static {", () => {
    out.line(`_decisionToDFA = new ${DFA}[_ATN.getNumberOfDecisions()];`);
    out.line(
      `for (int i = 0; i < _decisionToDFA.length; i++) _decisionToDFA[i] = new ${DFA}(_ATN.getDecisionState(i), i);`,
    );
  });
}

/** The runtime reads a value below 2^15 from one 16-bit word, and any other from two, the first with its top bit set. */
export function toWords(values: Iterable<number>): string {
  let words = "";
  for (const value of values) {
    if (value >= 0 && value < 0x7fff) words += String.fromCharCode(value);
    else words += String.fromCharCode((value >> 16) | 0x8000, value & 0xffff);
  }
  return words;
}

/** Writes the method by which the runtime runs the author's code. A long one goes on in private methods. */
export function writeCallbacks(
  out: Source,
  types: LibraryTypes,
  name: "sempred" | "action",
  callbacks: readonly Callback[],
): void {
  const isPredicate = name === "sempred";
  const [result, number, give] = isPredicate ? ["boolean", "predIndex", "return "] : ["void", "actionIndex", ""];
  const parts = chunks(callbacks, CALLBACKS_PER_METHOD);
  parts.forEach((part, i) => {
    const head = i === 0 ? `@${types.Override} public ${result} ${name}` : `private ${result} $${name}${i}`;
    out.member(`${head}(${types.RuleContext} $context, int ruleIndex, int ${number})`, () => {
      out.block(`switch (${number}) {`, () => {
        for (const { index, text, contextClass = types.RuleContext } of part) {
          out.block(`case ${index}: {`, () => {
            if (text.includes("_localctx")) out.line(`${contextClass} _localctx = (${contextClass}) $context;`);
            if (isPredicate) return out.line(`return ${asExpression(text)};`);
            out.embed(text);
            out.line("break;");
          });
        }
        if (i < parts.length - 1) out.line(`default: ${give}$${name}${i + 1}($context, ruleIndex, ${number});`);
        else if (isPredicate) out.line("default: return true;");
      });
    });
  });
}
