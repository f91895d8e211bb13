/** Recovers what the author wrote where a reader has lowered it to something else. */
import type { Block, Element, GrammarFile, Option, Rule, Unit } from "../../grammar/model.js";
import { NONE } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";
import { syntaxOf } from "../../dialects/detect.js";
import { ignoringCase, setOf, vocabularyOf } from "../../dialects/v2/characters.js";
import { alternativeOf, charactersOf, hostCodeOf, literalOf, ruleOf, subruleOf } from "../../dialects/v2/elements.js";
import { classOf } from "../../dialects/v2/lower.js";
import { flag } from "../../dialects/v2/options.js";
import * as Syntax from "../../dialects/v2/syntax.js";
import { IntervalSet } from "../../runtime/interval-set.js";

/** Whether the author wrote a rule, rather than a reader making it up. */
export function isWritten({ helper, implicit }: Rule): boolean {
  return !helper && !implicit;
}

/**
 * The unit with the alternatives and calls of its text. Lowering only adds predicates to a parser rule, but in the older
 * lexers it inlines calls and regroups alternatives.
 */
export function asWritten(unit: Unit): Unit {
  const { dialect = 4 } = unit.file;
  if (unit.kind === "parser" || dialect === 4) return unit;
  const rules = dialect === 3 ? antlr3LexerRules(unit) : antlr2LexerRules(unit);
  return { ...unit, rules, ruleByName: new Map(rules.map((rule) => [rule.name.text, rule])) };
}

/** The text before a grammar's first rule, comments at either end included. */
export function headingOf({ name }: GrammarFile): Span {
  const { source, start } = name.span;
  const { root } = syntaxOf(source);
  const classes = root.all("Class").filter((node) => node.start <= start);
  const owner = classes.at(-1) ?? root;
  return source.span(classes.at(-2)?.end ?? 0, owner.child("Rule")?.start ?? owner.end);
}

/** The files still have the rules from before linking, which keeps a rule's `name`. */
function antlr3LexerRules({ file, imported, rules }: Unit): Rule[] {
  const originals = new Map([file, ...imported].flatMap((part) => part.rules).map((rule) => [rule.name, rule]));
  return rules.flatMap((rule) => originals.get(rule.name) ?? []);
}

function antlr2LexerRules({ file, rules }: Unit): Rule[] {
  const { grammar } = classOf(file)!;
  const originals = new Map(grammar.rules.map((rule) => [rule.name.span, rule]));
  const converter = new Antlr2Lexer(grammar);
  return rules.filter(isWritten).map(({ name }) => converter.rule(originals.get(name.span)!));
}

/** Takes a lexer's syntax to the model element by element, keeping only what it matches. */
class Antlr2Lexer {
  private readonly vocabulary: IntervalSet;
  private readonly ignoresCase: boolean;

  constructor(grammar: Syntax.Class) {
    this.vocabulary = vocabularyOf(grammar);
    this.ignoresCase = !flag(grammar.options, "caseSensitive", true);
  }

  rule({ name, span, doc, access, body }: Syntax.Rule): Rule {
    const value = { kind: "name", text: String(this.ignoresCase), span } as const;
    const options: Option[] = [{ name: { text: "caseInsensitive", span }, value }];
    const fragment = access !== "public";
    return { ...ruleOf(name, this.block(body).alternatives, span), kind: "lexer", doc, options, fragment };
  }

  private block({ span, alternatives, quantifier, options }: Syntax.Subrule): Block {
    const converted = alternatives.map(({ span, elements }) =>
      alternativeOf(
        span,
        elements.flatMap((element) => (Syntax.isSyntacticPredicate(element) ? [] : this.element(element))),
      ),
    );
    return subruleOf(span, converted, quantifier === "=>" ? undefined : quantifier, flag(options, "greedy", true));
  }

  private element(element: Syntax.Element): Element {
    const { span } = element;
    switch (element.kind) {
      case "subrule":
        return this.block(element);
      case "reference":
        return { kind: "token", span, options: NONE, name: element.name };
      case "character":
      case "string":
        return literalOf(span, element.value);
      case "action":
      case "predicate":
        return { ...hostCodeOf(element.kind, element.code), span };
      case "range":
        return charactersOf(span, setOf(element));
      case "not":
        return charactersOf(span, this.vocabulary.subtract(this.members(element.operand)));
      default:
        return charactersOf(span, this.vocabulary);
    }
  }

  private members(operand: Syntax.Element): IntervalSet {
    const set = IntervalSet.or(
      Syntax.descendants(operand).flatMap((part) =>
        part.kind === "range" || part.kind === "character" || part.kind === "string" ? setOf(part) : [],
      ),
    );
    return this.ignoresCase ? ignoringCase(set) : set;
  }
}
