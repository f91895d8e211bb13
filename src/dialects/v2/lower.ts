/** Lowers one class to a grammar of the model. */
import type { NodeClass } from "../../grammar/ast/model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { lowerEmptyRounds } from "../lowering/empty-rounds.js";
import {
  optionNamed,
  optionValue,
  type Code,
  type GrammarFile,
  type Linkage,
  type Name,
  type NamedAction,
  type Option,
} from "../../grammar/model.js";
import { NONE } from "../../grammar/build.js";
import { verbatim } from "./elements.js";
import type { Grammar } from "./inheritance.js";
import { lowerLexer } from "./lower-lexer.js";
import { lowerParser } from "./lower-parser.js";
import { checkOptions, flag } from "./options.js";
import { descendants, ruleHandlers } from "./syntax.js";
import type { TokenTypes } from "./token-types.js";
import { quoteText } from "../../syntax/escapes.js";
import { CONVENTIONS } from "./host-code.js";

/** The names that targets have for ANTLR 2's languages and for Python's headers. */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ["Python", "Python3"],
  ["__init__", "init"],
  ["__main__", "main"],
]);

/** How a class stands to the others. */
export interface Relations {
  readonly types: TokenTypes;
  readonly lexer: GrammarFile | undefined;
  readonly isExtended: boolean;
}

/** With the class as written, with what it inherits, and its vocabulary in ANTLR 2's terms. */
export interface ClassLinkage extends Linkage {
  readonly grammar: Grammar;
  readonly types: TokenTypes;
}

export function lowerClass(grammar: Grammar, relations: Relations, diagnostics: Diagnostics): GrammarFile {
  const { types, lexer, isExtended } = relations;
  const { kind, name, doc } = grammar;
  checkOptions(grammar, diagnostics);
  checkHandlers(grammar, diagnostics);
  const { rules, modes, vocabulary } =
    kind === "Lexer"
      ? lowerLexer(grammar, types, diagnostics)
      : { rules: lowerParser(grammar, types, diagnostics), modes: NONE, vocabulary: types.toVocabulary() };
  const exported = { name: `${types.name}TokenTypes.txt`, text: types.toString() };
  const declared = grammar.tokens.map(nameOf);
  const linkage: ClassLinkage = { vocabulary, declared, exported, lexer, isExtended, grammar, types };
  return {
    dialect: 2,
    kind: kind === "Lexer" ? "lexer" : "parser",
    tree: kind === "TreeParser" ? "prefix" : undefined,
    name,
    doc,
    sections: NONE,
    options: optionsOf(grammar),
    imports: NONE,
    tokens: NONE,
    channels: NONE,
    actions: actionsOf(grammar),
    nodeClasses: nodeClassesOf(grammar),
    modes,
    rules: lowerEmptyRounds(rules, diagnostics, kind === "TreeParser"),
    conventions: CONVENTIONS,
    linkage,
  };
}

/** Undefined for a grammar of another version. */
export function classOf({ dialect, linkage }: GrammarFile): ClassLinkage | undefined {
  return dialect === 2 ? (linkage as ClassLinkage) : undefined;
}

/** The model has handlers only for whole parser rules. */
function checkHandlers({ kind, rules }: Grammar, diagnostics: Diagnostics): void {
  for (const rule of rules) {
    const kept = kind === "Lexer" ? [] : ruleHandlers(rule);
    const alternatives = descendants(rule.body).flatMap((part) => (part.kind === "subrule" ? part.alternatives : []));
    for (const handler of [...alternatives, rule].flatMap(({ handlers }) => handlers)) {
      if (kept.includes(handler)) continue;
      const place = kind === "Lexer" ? "a lexer rule" : handler.label ? "a label" : "an alternative";
      diagnostics
        .report("HANDLER_NOT_RUN", handler.parameter.span, place)
        .hint(kind === "Lexer" ? "use an error listener" : "move what it covers, and it, to a rule of their own");
    }
  }
}

function optionsOf({ kind, name, file, options, superClass }: Grammar): Option[] {
  const option = (key: string, text: string | undefined, span = name.span): Option[] =>
    text === undefined ? [] : [{ name: { text: key, span }, value: { kind: "name", text, span } }];
  const language = optionNamed(file.options, "language")?.value;
  return [
    ...option("language", language && (RENAMED.get(language.text) ?? language.text), language?.span),
    ...option("className", optionValue(options, "className")),
    ...option("superClass", superClass?.text),
    ...option("output", kind !== "Lexer" && flag(options, "buildAST", false) ? "AST" : undefined),
  ];
}

/** `header "Class.__init__"` is for one class, and takes the place of `header "__init__"`. */
function actionsOf({ name, file, preamble, members }: Grammar): NamedAction[] {
  const own = `${name.text}.`;
  const actions = new Map<string, Code>();
  for (const prefix of ["", own]) {
    for (const header of file.headers) {
      const title = header.name?.text ?? "header";
      const key = title.slice(prefix.length);
      if (title.startsWith(prefix) && !key.includes(".")) actions.set(RENAMED.get(key) ?? key, header.code);
    }
  }
  const header = actions.get("header");
  if (preamble) actions.set("header", header ? { ...header, text: `${header.text}\n${preamble.text}` } : preamble);
  if (members) actions.set("members", members);
  return Array.from(actions, ([text, code]) => ({ name: { text, span: code.span }, code: verbatim(code) }));
}

function nodeClassesOf({ tokens }: Grammar): NodeClass[] {
  return tokens.flatMap((token) => {
    const className = optionValue(token.options, "AST");
    return className === undefined ? [] : { token: nameOf(token), className };
  });
}

function nameOf({ name, literal }: Grammar["tokens"][number]): Name {
  return name ?? { text: quoteText(literal!.value), span: literal!.span };
}
