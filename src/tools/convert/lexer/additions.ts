/** The rules and options that stand for what an old lexer had built in: literals, a filter, and its characters. */
import { optionNamed, optionValue, type Unit } from "../../../grammar/model.js";
import { buildLexer } from "../../../automaton/build-lexer.js";
import { Diagnostics } from "../../../syntax/diagnostics.js";
import { isTokenName } from "../../../syntax/scanner.js";
import { textOf } from "../../../syntax/source.js";
import { vocabularyOf } from "../../../dialects/v2/characters.js";
import { flag } from "../../../dialects/v2/options.js";
import {
  addEntry,
  BLANK_LINE,
  elementOf,
  elementsIn,
  hasComment,
  NEW_LINE,
  note,
  noteAt,
  ruleOf,
} from "../draft/draft.js";
import { sectionOf, SPACE, wordOf, type Draft, type Element, type Rule, type Word } from "../draft/draft.js";
import { setOption } from "../heading.js";
import { freshName, legalName, spellLiteral, type Port } from "../port.js";
import { Paths } from "./paths.js";
import { rangesIn, spell } from "./sets.js";
import { classOf } from "../../../dialects/v2/lower.js";

/** They go before the other lexer rules, which they must win over. */
export function addLiteralRules(port: Port, unit: Unit): void {
  for (const draft of port.drafts) {
    const rules = port.dialect === 2 ? keywordRules(port, unit, draft) : aliasRules(draft, port.unit);
    if (rules.length === 0) continue;
    const width = Math.max(...rules.map(({ name }) => name.text.length));
    for (const { name, colon, options } of rules)
      if (!options) colon.lead = { text: " ".repeat(width - name.text.length + 1) };
    rules[0].lead = { ...rules[0].lead, text: BLANK_LINE.text + rules[0].lead.text.trimStart() };
    const index = draft.rules.findIndex(({ name }) => isTokenName(name.text));
    const next = draft.rules[index] as Rule | undefined;
    if (next) next.lead = { ...next.lead, text: next.lead.text.replace(/^\s*?(?=[ \t]*(?:\S|$))/, BLANK_LINE.text) };
    draft.rules.splice(next ? index : draft.rules.length, 0, ...rules);
  }
}

function literalRule(name: Word, value: string, written: string): Rule {
  const literal = { ...elementOf("literal", written, name.span), value };
  return ruleOf(name, [{ ...literal, text: spellLiteral(literal) }]);
}

/** ANTLR 3's `tokens { PLUS = '+'; }`. The rule takes the entry's comments along. */
function aliasRules({ tokens, source }: Draft, { file, imported }: Unit): Rule[] {
  const { rules } = [file, ...imported].find(({ name }) => name.span.source === source)!;
  const isKept = ({ span }: Word): boolean => rules.some(({ alias, name }) => alias && name.span.start === span.start);
  const aliases = tokens?.entries.filter(({ value }) => value !== undefined) ?? [];
  // An entry that names a node class is needed for that.
  if (tokens)
    tokens.entries = tokens.entries.flatMap((entry) =>
      !aliases.includes(entry)
        ? entry
        : entry.text.includes("<")
          ? { ...entry, lead: SPACE, trail: undefined, notes: undefined }
          : [],
    );
  return aliases.filter(isKept).map(({ name, value, span, lead, trail, notes }) => {
    const rule = literalRule({ ...wordOf(legalName(name), span), notes }, value!, textOf(span));
    if (legalName(name) !== name) note(rule.name, "RENAMED", name, legalName(name), "ANTLR 4 reserves the name");
    const outdented =
      lead.text.includes("\n") || hasComment(lead) ? lead.text.replace(/\n[ \t]+(?![ \t*])/g, "\n") : NEW_LINE.text;
    return { ...rule, lead: { ...lead, text: outdented }, trail };
  });
}

/** An ANTLR 2 lexer looks tokens up among the literals of its vocabulary. Each that it can find there gets a rule. */
function keywordRules(port: Port, unit: Unit, draft: Draft): Rule[] {
  const { types, grammar } = classOf(port.file)!;
  const paths = new Paths(buildLexer(unit, new Diagnostics()));
  const [literalsIgnoreCase, rulesIgnoreCase] = ["caseSensitiveLiterals", "caseSensitive"].map(
    (name) => !flag(grammar.options, name, true),
  );
  const taken = new Set(draft.rules.map(({ name }) => name.text));
  return types.all.flatMap(({ type, literal }) => {
    if (!literal?.value) return [];
    const { value, spelling } = literal;
    const gives = (text: string): boolean => {
      const token = paths.firstToken(text);
      return token?.text === text && token.type === type;
    };
    const name = port.tokenName(type)!;
    const spellings = [value, value.toLowerCase(), value.toUpperCase()].filter(gives);
    // A rule of the same name may give the type by itself.
    if (spellings.length === 0 || (taken.has(name) && isJust(draft, name, value))) return [];
    const ignoresCase =
      literalsIgnoreCase && (value.toLowerCase() === value.toUpperCase() ? rulesIgnoreCase : spellings.length === 3);
    const text = ignoresCase ? value : spellings[0];
    const rule = literalRule(
      wordOf(taken.has(name) ? freshName(`${name}_LITERAL`, taken) : name, draft.declaration.span),
      text,
      spelling,
    );
    if (rule.name.text !== name)
      rule.alternatives[0].elements.push({ ...elementOf("dropped", "", rule.name.span), effect: { type: name } });
    if (ignoresCase !== rulesIgnoreCase && value.toLowerCase() !== value.toUpperCase()) {
      addEntry(
        (rule.options = sectionOf("options", rule.name.span, SPACE)),
        "caseInsensitive",
        `caseInsensitive = ${ignoresCase}`,
      );
    }
    return rule;
  });
}

function isJust({ rules }: Draft, name: string, value: string): boolean {
  const rule = rules.find((candidate) => candidate.name.text === name && !candidate.modifier);
  const [only, other]: (Element | undefined)[] = elementsIn(rule?.alternatives ?? []);
  return only?.kind === "literal" && only.value === value && !only.quantifier && !other;
}

/** A filter passes over what no rule matches. */
export function addFilter({ file, drafts: [draft] }: Port): void {
  const option = optionNamed((classOf(file)?.grammar ?? file).options, "filter");
  if (!option?.value || option.value.text === "false") return;
  const { text, span } = option.value;
  const body = text === "true" ? elementOf("wildcard", ".", span) : elementOf("name", legalName(text), span);
  const name = freshName("FILTERED", new Set(draft.rules.map((rule) => rule.name.text)));
  const rule = { ...ruleOf(wordOf(name, span), [body], BLANK_LINE), commands: wordOf("-> skip", span) };
  if (text !== "true") note(rule.name, "TOKENS_NOT_COMPARED", `${text} now wins over a token wherever it matches more`);
  draft.rules.push(rule);
}

export function portCharacters({ file, drafts: [draft] }: Port): void {
  const { grammar } = classOf(file)!;
  if (optionValue(grammar.options, "caseSensitive") === "false") setOption(draft, "caseInsensitive", "true");
  const open = draft.rules
    .flatMap(({ alternatives }) => elementsIn(alternatives))
    .find(({ kind }) => kind === "not" || kind === "wildcard");
  const vocabulary = vocabularyOf(grammar);
  // U+FFFF is ANTLR 2's end of input.
  if (!open || (vocabulary.minElement === 0 && vocabulary.length >= 0xffff)) return;
  const written = spell(rangesIn(vocabulary));
  const span = draft.options?.entries.find(({ name }) => name === "charVocabulary")?.span ?? draft.declaration.span;
  noteAt(draft.declaration, span, "VOCABULARY_DROPPED", written.length > 60 ? `${written.slice(0, 58)}…]` : written);
}
