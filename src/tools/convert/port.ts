/** What the passes over one grammar share: its drafts, and what its reader made of each piece of their text. */
import { forEachPart, type TemplateAtom } from "../../grammar/ast/model.js";
import { RESERVED_NAMES } from "../../grammar/checks/symbols.js";
import { quoteCodePoint } from "../../syntax/escapes.js";
import * as Model from "../../grammar/model.js";
import { isTokenName } from "../../syntax/scanner.js";
import { textOf, type Span } from "../../syntax/source.js";
import { drop, note, noteAt, type Draft, type Rule, type Word } from "./draft/draft.js";
import { readDraft } from "./draft/read.js";
import type { OldDialect } from "./draft/words.js";

/** The words of ANTLR 4's notation that an older grammar may use as names. */
const KEYWORDS =
  "catch channels finally fragment grammar import lexer locals mode options parser returns throws tokens".split(" ");

export class Port {
  readonly dialect: OldDialect;
  /** The root's first, and then those of its imports that are not in version 4 already. */
  readonly drafts: readonly Draft[];
  /** The parser's rules as lowered, and then those of its imports that it overrides. */
  readonly models: readonly Model.Rule[];
  private readonly elements = new Map<string, Model.Element[]>();
  private readonly atoms = new Map<string, TemplateAtom>();
  private readonly codes = new Map<string, Model.Code>();

  /** A combined grammar has both units, and any other has one. */
  constructor(
    readonly file: Model.GrammarFile,
    readonly lexer: Model.Unit | undefined,
    readonly parser: Model.Unit | undefined,
    readonly plain: boolean,
  ) {
    this.dialect = file.dialect as OldDialect;
    this.drafts = [file, ...this.unit.imported.filter(({ dialect }) => dialect === 3)].map(readDraft);
    const overridden = (parser?.imported ?? [])
      .flatMap(({ rules }) => rules)
      .filter(({ kind, name }) => kind === "parser" && parser!.ruleByName.get(name.text)?.name !== name);
    this.models = [...(parser?.rules ?? []), ...overridden].filter(({ helper }) => !helper);
    for (const rule of this.models) this.index(rule);
  }

  get unit(): Model.Unit {
    return (this.parser ?? this.lexer)!;
  }

  /** The rules of one kind, in all the drafts. */
  rules(kind: Model.Rule["kind"]): Rule[] {
    return this.drafts
      .flatMap(({ rules }) => rules)
      .filter(({ name }) => name.text && isTokenName(name.text) === (kind === "lexer"));
  }

  /** What the text at `span`, in a parser rule, was lowered to. */
  loweredAt(span: Span): readonly Model.Element[] {
    return this.elements.get(keyOf(span)) ?? [];
  }

  atomAt(span: Span): TemplateAtom | undefined {
    return this.atoms.get(keyOf(span));
  }

  codeAt(span: Span): Model.Code | undefined {
    return this.codes.get(keyOf(span));
  }

  /** The name that a token type has in the result. A literal without one gets one in ANTLR 2, whose lexers list them. */
  tokenName(type: number, { symbolicNames }: Model.Vocabulary = this.unit.vocabulary): string | undefined {
    const name = symbolicNames[type] ?? (this.dialect === 2 ? `LITERAL_${type}` : undefined);
    return name && legalName(isTokenName(name) ? name : `LITERAL_${name}`);
  }

  private index(rule: Model.Rule): void {
    const add = (code: Model.Code | undefined, span = code?.span): void =>
      void (code && this.codes.set(keyOf(span!), code));
    [rule.parameters, rule.returns, rule.finally].forEach((code) => add(code));
    for (const { code } of [...rule.actions, ...rule.catches]) add(code);
    Model.forEachElement(rule.body, (element) => {
      this.elements.set(keyOf(element.span), [...this.loweredAt(element.span), element]);
      if ("code" in element && !element.intrinsic) add(element.code, element.span);
      else if (element.kind === "rule") add(element.arguments);
    });
    // ANTLR 2's rewrites come from actions, and have no text of their own.
    if (this.dialect !== 3) return;
    for (const { predicate, template } of Model.alternativesIn(rule.body).flatMap(({ rewrites = [] }) => rewrites)) {
      add(predicate);
      forEachPart(template, (part) => {
        if (part.kind === "code") add(part.code);
        if (part.kind !== "token") return;
        this.atoms.set(keyOf(part.span), part);
        add(part.arguments);
      });
    }
  }
}

function keyOf({ source, start }: Span): string {
  return `${start} ${source.name}`;
}

export function legalName(name: string): string {
  return KEYWORDS.includes(name) || (RESERVED_NAMES.has(name) && name !== "EOF") ? `${name}_` : name;
}

/** Gives a rule a name that ANTLR 4 allows. */
export function renameReserved(name: Word): void {
  if (legalName(name.text) === name.text) return;
  note(name, "RENAMED", name.text, legalName(name.text), "ANTLR 4 reserves the name");
  name.text = legalName(name.text);
}

/** `wanted`, with a number if that is taken. */
export function freshName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let i = 2; taken.has(name); i++) name = `${wanted}${/\d$/.test(wanted) ? "_" : ""}${i}`;
  taken.add(name);
  return name;
}

/** Leaves a word out, says so, and keeps its text in the comment. */
export function dropAndList(word: Word, what: string, hint?: string, span: Span = word.span): void {
  Object.assign(noteAt(word, span, "DROPPED", what), { hint, quote: textOf(span) });
  drop(word);
}

/** A literal as ANTLR 4 spells it. What the author wrote without an escape stays so. */
export function spellLiteral({ text, value = "" }: Word): string {
  const spell = (character: string): string =>
    character > "\x7f" && text.includes(character) ? character : quoteCodePoint(character.codePointAt(0)!).slice(1, -1);
  return `'${Array.from(value, spell).join("")}'`;
}
