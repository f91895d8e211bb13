/**
 * Turns patterns into the elements of the model. ANTLR 4 runs only the actions of a token's own rule, so a rule that has
 * any is written out in the place of its call.
 */
import { Symbols } from "../../runtime/symbols.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { commandAction, intrinsicAction, intrinsicPredicate } from "../lowering/built-ins.js";
import type { Alternative, Code, Element, IntrinsicArgument, Rule } from "../../grammar/model.js";
import { alternativeOf, literalOf, NONE, oneOf, ruleOf } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";
import { ANY_CHARACTER, boundsOf } from "./characters.js";
import { splitOnCharacter } from "./conditions.js";
import { charactersOf, hostCodeOf, subruleOf, verbatim } from "./elements.js";
import { translateLexerCode } from "./lexer-code.js";
import { changesText, forEachPattern, reaches } from "./patterns.js";
import type { Call, Characters, Check, Choice, Condition, Pattern, PatternRules, Sequence } from "./patterns.js";
import type { TokenTypes } from "./token-types.js";

/** Rules that call each other more than once grow exponentially when they are written out. */
const MAX_EXPANSIONS = 20_000;
const AT_END: Condition = { kind: "not", operand: { kind: "at", at: 1, set: ANY_CHARACTER } };

/** Which of its effects a pattern keeps. */
export interface Scope {
  readonly types: boolean;
  readonly text: boolean;
  /** Whether the end of the input adds U+FFFF to the text. */
  readonly end: boolean;
  readonly actions: boolean;
  /** The rules being written out, outermost first. */
  readonly calls: readonly string[];
}

export const NO_EFFECTS: Scope = { types: false, text: false, end: false, actions: false, calls: [] };

export class PatternLowering {
  /** The bodies of syntactic predicates. */
  readonly helpers = new Map<Choice, Rule>();
  private expansions = 0;

  constructor(
    private readonly rules: PatternRules,
    private readonly grammarName: string,
    private readonly types: TokenTypes,
    private readonly diagnostics: Diagnostics,
  ) {}

  alternatives({ span, alternatives, quantifier }: Choice, scope: Scope): Alternative[] {
    const isDecision = alternatives.length > 1 || quantifier !== undefined;
    return alternatives.map((sequence) => alternativeOf(span, this.sequence(sequence, scope, isDecision)));
  }

  /** @param isTested Whether a decision has looked at the first character. */
  sequence(sequence: Sequence, scope: Scope, isTested: boolean): Element[] {
    const elements: Element[] = [];
    for (let i = 0; i < sequence.length; i++) {
      let pattern = sequence[i];
      let next = sequence.at(i + 1);
      for (; pattern.kind === "check" && next?.kind === "check"; next = sequence.at(++i + 1)) {
        pattern = { ...pattern, condition: { kind: "all", operands: [pattern.condition, next.condition] } };
      }
      if (pattern.kind === "check" && next?.kind === "characters" && !next.orEnd) {
        elements.push(...this.checkedCharacter(pattern, next));
        i++;
      } else if (pattern.kind === "characters" && pattern.orEnd) {
        elements.push(this.characterOrEnd(pattern, scope, isTested));
      } else if (pattern.kind === "characters") {
        const set = (!isTested && pattern.unchecked) || pattern.set;
        append(elements, set.length > 0 ? [charactersOf(pattern.span, set)] : this.never(pattern.span));
      } else {
        append(elements, this.pattern(pattern, scope, isTested));
      }
      isTested &&= pattern.kind === "check" && next?.kind !== "characters";
    }
    return elements;
  }

  private pattern(pattern: Exclude<Pattern, Characters>, scope: Scope, isTested: boolean): Element[] {
    const { span } = pattern;
    switch (pattern.kind) {
      case "call":
        return this.call(pattern, scope);
      case "choice":
        if (pattern.alternatives.length === 1 && !pattern.quantifier) {
          return this.sequence(pattern.alternatives[0], scope, isTested);
        }
        return [subruleOf(span, this.alternatives(pattern, scope), pattern.quantifier, pattern.greedy)];
      case "dropped": {
        const body = this.sequence(pattern.body, { ...scope, text: false, end: false }, isTested);
        if (!scope.text) return body;
        if (pattern.body.some((inner) => inner.kind !== "characters" || inner.orEnd)) {
          const slot = scope.calls.length;
          return [action(span, "markText", slot), ...body, action(span, "replaceText", slot, "")];
        }
        return [...body, action(span, "dropText", pattern.body.length)];
      }
      case "check":
        return [intrinsicPredicate(span, { name: "peek", arguments: [this.encode(pattern.condition)] })];
      case "type":
        return scope.types ? [this.typeCommand(span, pattern.type)] : [];
      case "text":
        return scope.text ? [action(span, "replaceText", scope.calls.length - 1, pattern.text)] : [];
      case "label":
        if (!isOwnCode(scope)) return [];
        return [
          pattern.isEnd
            ? action(span, "endLabel", pattern.name, pattern.type ?? 0)
            : action(span, "beginLabel", pattern.name),
        ];
      case "predicate":
        return [hostCodeOf("predicate", verbatim(pattern.code))];
      case "action":
        return scope.actions ? [this.hostAction(pattern.code, scope)] : [];
    }
  }

  private hostAction(code: Code, scope: Scope): Element {
    if (!isOwnCode(scope)) return hostCodeOf("action", verbatim(code));
    const [rule] = scope.calls;
    const labels = new Map<string, string>();
    forEachPattern([this.rules.get(rule)!.body], (pattern) => {
      if (pattern.kind === "label") labels.set(pattern.name, pattern.type ? "labelledToken" : "labelledCharacter");
    });
    const { types } = this;
    return { ...hostCodeOf("action", code), ...translateLexerCode(code, types.byName.get(rule)!.type, labels, types) };
  }

  typeCommand(span: Span, type: number): ReturnType<typeof commandAction> {
    const name = this.types.all.find((token) => token.type === type)?.name;
    return type === Symbols.SKIP ? commandAction(span, "skip") : commandAction(span, "type", name);
  }

  private call({ span, name }: Call, scope: Scope): Element[] {
    const reference = [{ kind: "token", span, options: NONE, name } as const];
    const body = this.rules.get(name)?.body;
    const has = (test: (pattern: Pattern) => boolean): boolean => !!body && reaches([body], this.rules, test);
    const edits = scope.text && has(changesText);
    const acts = scope.actions && has(({ kind }) => kind === "action");
    const ends = scope.end && !scope.calls.includes(name) && has((one) => one.kind === "characters" && !!one.orEnd);
    if (!body || !(edits || acts || ends)) return reference;

    if (scope.calls.includes(name) || ++this.expansions > MAX_EXPANSIONS) {
      const place = `a ${scope.calls.includes(name) ? "recursive" : "deeply nested"} call of lexer rule ${name}`;
      this.diagnostics.report(edits ? "TEXT_EDIT_IN_RECURSION" : "ACTION_IN_RECURSION", span, place);
      return reference;
    }
    const inner = this.sequence([body], { ...scope, types: false, calls: [...scope.calls, name] }, false);
    const setsText = scope.text && has(({ kind }) => kind === "text");
    return setsText ? [action(span, "markText", scope.calls.length), ...inner] : inner;
  }

  private characterOrEnd(pattern: Characters, scope: Scope, isTested: boolean): Element {
    const { span } = pattern;
    const atEnd = this.pattern({ kind: "check", span, condition: AT_END }, scope, true);
    const slot = scope.calls.length;
    if (scope.end) atEnd.push(action(span, "markText", slot), action(span, "replaceText", slot, "\uffff"));
    // No character can follow, so a token that has no other edits need not pay for them.
    if (scope.end && !scope.text) atEnd.push(action(span, "finishText"));
    const ways = [this.sequence([{ ...pattern, orEnd: false }], scope, isTested), atEnd];
    return oneOf(span, ways, true);
  }

  private checkedCharacter(check: Check, characters: Characters): Element[] {
    const { span } = characters;
    const lower = (pattern: Pattern): Element[] => this.sequence([pattern], NO_EFFECTS, true);
    const ways = splitOnCharacter(check, characters).map((way) => way.flatMap(lower));
    if (ways.length <= 1) return ways.at(0) ?? this.never(span);
    return [oneOf(span, ways, true)];
  }

  /** It reads a character, so that a loop around it is not taken for one that can match nothing. */
  private never(span: Span): Element[] {
    return [literalOf(span, "\uffff"), intrinsicPredicate(span, { name: "peek", arguments: [["any"]] })];
  }

  /** The form that `$peek` reads. */
  private encode(condition: Condition): IntrinsicArgument {
    switch (condition.kind) {
      case "at":
        return ["at", condition.at, ...boundsOf(condition.set)];
      case "not":
        return ["not", this.encode(condition.operand)];
      case "ahead":
        return ["ahead", { rule: this.helperFor(condition.pattern).name.text }];
      default:
        if (condition.operands.length === 1) return this.encode(condition.operands[0]);
        return [condition.kind, ...condition.operands.map((operand) => this.encode(operand))];
    }
  }

  private helperFor(pattern: Choice): Rule {
    if (!this.helpers.has(pattern)) {
      const alternatives = this.alternatives(pattern, NO_EFFECTS);
      const name = { text: `Synpred${this.helpers.size + 1}_${this.grammarName}`, span: pattern.span };
      this.helpers.set(pattern, { ...ruleOf(name, alternatives), fragment: true, helper: true });
    }
    return this.helpers.get(pattern)!;
  }
}

/** Whether the text and the type that code sees are those of the token as it is in the input. */
function isOwnCode({ actions, text, calls }: Scope): boolean {
  return actions && !text && calls.length === 1;
}

export function action(span: Span, name: string, ...values: IntrinsicArgument[]): Element {
  return intrinsicAction(span, { name, arguments: values });
}

/** Joins the characters of one string into a literal again. */
function append(elements: Element[], more: readonly Element[]): void {
  for (const element of more) {
    const last = elements.at(-1);
    if (last?.kind === "literal" && element.kind === "literal" && last.span === element.span) {
      elements[elements.length - 1] = literalOf(last.span, last.value + element.value);
    } else elements.push(element);
  }
}
