/** Ports a lexer's actions and predicates. Idioms become effects, which `commands.ts` turns into commands. */
import type { Action, Code } from "../../../grammar/model.js";
import { NONE } from "../../../grammar/build.js";
import { textOf } from "../../../syntax/source.js";
import { readCondition, readLexerAction } from "../../../dialects/v2/lexer-idioms.js";
import { lowerIdioms } from "../../../dialects/v3/idioms.js";
import { Symbols } from "../../../runtime/symbols.js";
import { isBlank, keepComments, setCode, STRINGS_AND_COMMENTS, tidy } from "../code.js";
import { drop, note, type Draft, type Effect, type Element } from "../draft/draft.js";
import { languageOf } from "../heading.js";
import { dropAndList, legalName, type Port } from "../port.js";
import { classOf } from "../../../dialects/v2/lower.js";

/** The old spellings of a token's fields, and ANTLR 4's in Java and in Python. `$1` is a macro's argument. */
const SPELLINGS: readonly (readonly [old: RegExp, java: string, python: string])[] = [
  [/\$setType\s*\(([^()]*)\)/g, "setType($1)", "self._type = $1"],
  [/\$setText\s*\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g, "setText($1)", "self.text = $1"],
  [/\$skip\b/g, "skip()", "self.skip()"],
  [/\$(?:getText|text)\b(?!\s*=[^=])/g, "getText()", "self.text"],
  [/(?:\$type|\b_ttype)(?=\s*=[^=])/g, "_type", "self._type"],
  [/\$channel\b/g, "_channel", "self._channel"],
  [/\$line\b/g, "_tokenStartLine", "self._tokenStartLine"],
  [/\$pos\b/g, "_tokenStartCharPositionInLine", "self._tokenStartColumn"],
  [/\$start\b/g, "_tokenStartCharIndex", "self._tokenStartCharIndex"],
  [/\b(?:antlr\.)?Token\.SKIP\b|\bantlr\.SKIP\b/g, "SKIP", "self.SKIP"],
];

const CODE_OR_COMMENT = /(\/\/.*|\/\*[^]*?\*\/)|(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^/]|\/(?![/*]))+/g;
const ATTRIBUTE = /(?<!\\)\$[A-Za-z_]\w*/;

export class LexerActions {
  /** The predicates that only looked at the input ahead. They are gone, and the comparison of the lexers tells if that matters. */
  readonly tests = new Set<Element>();

  constructor(
    private readonly port: Port,
    private readonly draft: Draft,
  ) {}

  predicate(element: Element, labels: readonly string[]): void {
    const code = { text: element.value!, span: element.span };
    // ANTLR 3's tests differ from ANTLR 2's only by `input.`, but its reader leaves them to the host.
    if (element.quantifier === "=>" || (this.port.dialect === 2 && readCondition(code, (set) => set))) {
      this.tests.add(element);
      drop(element);
    } else this.hostCode(element, code.text, labels);
  }

  action(element: Element, labels: readonly string[], isFragment: boolean): void {
    const isForced = this.port.dialect === 3 && /^\{[^]*\}$/.test(element.value!);
    const code = { text: isForced ? element.value!.slice(1, -1) : element.value!, span: element.span };
    const { effect, rest = "", setsText } = this.port.dialect === 2 ? this.readVersion2(code) : this.readVersion3(code);
    if (setsText)
      Object.assign(note(element, "DROPPED", "a change of the token's text"), {
        quote: textOf(element.span),
        hint: TEXT_HINT,
      });
    // What an ANTLR 2 rule does to its own token does not concern its caller's.
    if (effect && isFragment && this.port.dialect === 3)
      return dropAndList(element, "an action in a fragment", FRAGMENT_HINT);
    element.effect = isFragment ? undefined : effect;
    if (isBlank(rest)) {
      keepComments(this.draft, code.text, code.span);
      drop(element);
    } else if (isFragment) dropAndList(element, "an action in a fragment", FRAGMENT_HINT);
    else this.hostCode(element, tidy(rest, code.text), labels);
  }

  private hostCode(element: Element, written: string, labels: readonly string[]): void {
    const language = languageOf(this.port.file);
    const spellings = language === "Java" || language === "Python3" ? SPELLINGS : [];
    const respell = (part: string): string =>
      spellings.reduce((code, [old, java, python]) => code.replace(old, language === "Java" ? java : python), part);
    const text = written.replace(CODE_OR_COMMENT, (part, comment?: string) => comment ?? respell(part));
    const words = text.replace(STRINGS_AND_COMMENTS, "");
    const label =
      this.port.dialect === 2 ? labels.find((name) => words.match(/(?<![.\w])\w+/g)?.includes(name)) : undefined;
    const missing = ATTRIBUTE.exec(words)?.[0] ?? label;
    if (missing)
      dropAndList(
        element,
        `code that uses ${missing}`,
        "an ANTLR 4 lexer has no labels or attributes; take the token's text apart",
      );
    else setCode(element, text.replace(/(?<!\\)\$/g, "\\$"));
  }

  private readVersion2(code: Code): Reading {
    const { port } = this;
    const reading: Reading = {};
    for (const pattern of readLexerAction(code, classOf(port.file)!.types, languageOf(port.file) === "Python3")) {
      if (pattern.kind === "action") reading.rest = pattern.code.text;
      else if (pattern.kind === "text") reading.setsText = true;
      else if (pattern.kind === "type")
        reading.effect =
          pattern.type === Symbols.SKIP ? { skip: true } : { skip: false, type: port.tokenName(pattern.type) };
    }
    return reading;
  }

  private readVersion3(code: Code): Reading {
    const { names } = this.port.unit.vocabulary;
    const action: Action = { kind: "action", span: code.span, options: NONE, code };
    const reading: Reading = {};
    for (const { command, code: rest } of lowerIdioms(action, this.port.unit.file, (name) => names.has(name))) {
      if (!command) reading.rest = rest.text.replaceAll("\\%", "%");
      else {
        const { name, argument } = command;
        // A filter emits a token for every match.
        if (name.text === "skip" && this.port.unit.options.get("filter") === "true") continue;
        const value = name.text === "type" ? legalName(argument!.text) : (argument?.text ?? true);
        reading.effect = { ...reading.effect, [name.text]: value };
      }
    }
    return reading;
  }
}

interface Reading {
  effect?: Effect;
  rest?: string;
  setsText?: boolean;
}

export const TEXT_HINT =
  "a token's text is now all that it matched; change it where it is used, or with `setText` in an action";
export const FRAGMENT_HINT = "ANTLR 4 runs only the actions of the token's own rule; move it there";
