/** A lexer's rules as the author wrote them, for the reference. */
import { isWritten, type Block, type Element, type Option, type Rule, type Unit } from "../../grammar/model.js";
import { alternativeOf, literalOf, NONE, ruleOf } from "../../grammar/build.js";
import { ignoringCase, setOf, vocabularyOf } from "./characters.js";
import { charactersOf, hostCodeOf, subruleOf } from "./elements.js";
import { classOf } from "./lower.js";
import { flag } from "./options.js";
import * as Syntax from "./syntax.js";
import { IntervalSet } from "../../runtime/interval-set.js";

export function writtenLexerRules({ file, rules }: Unit): Rule[] {
  const { grammar } = classOf(file)!;
  const originals = new Map(grammar.rules.map((rule) => [rule.name.span, rule]));
  const converter = new WrittenLexer(grammar);
  return rules.filter(isWritten).map(({ name }) => converter.rule(originals.get(name.span)!));
}

/** Takes a lexer's syntax to the model element by element, keeping only what it matches. */
class WrittenLexer {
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
