/** Ports the rules of a parser or a tree grammar. */
import { nodeClassOf } from "../../../grammar/ast/model.js";
import * as Model from "../../../grammar/model.js";
import { isTokenName } from "../../../syntax/scanner.js";
import { textOf } from "../../../syntax/source.js";
import { isTrial } from "../../../dialects/v3/backtracking.js";
import { markLabels } from "../../../dialects/v3/bare-labels.js";
import { isBlank, keepComments, setCode, tidy } from "../code.js";
import { alternativesIn, drop, elementOf, elementsIn, groupOf, isLoop, noteAt, soleElement } from "../draft/draft.js";
import { matching, SPACE, TIGHT, unwrap, wordOf } from "../draft/draft.js";
import type { Alternative, Clause, Draft, Element, Rule, Word } from "../draft/draft.js";
import { portGreed } from "../greed.js";
import { dropAndList, legalName, renameReserved, spellLiteral, type Port } from "../port.js";
import { portAsts } from "./asts.js";
import { Attributes } from "./attributes.js";
import { isRedundant } from "./guards.js";

/** ANTLR 2's notation for trees, where the reader found no meaning for it. */
const UNTRANSLATED = /#[#([]|(?<![\w\\])#[A-Za-z]\w*\s*(?:[=.,;()]|->)|\\\$(?:FIRST|FOLLOW)\b/;

export function portParser(port: Port, unit: Model.Unit): void {
  const attributes = new Attributes(port, unit);
  for (const draft of port.drafts) {
    for (const rule of draft.rules) {
      if (isTokenName(rule.name.text)) continue;
      const model = port.models.find(
        ({ name }) => name.text === rule.name.text && name.span.source === rule.name.span.source,
      )!;
      new RulePort(port, draft, rule, model).run();
      portAsts(port, rule, model);
      attributes.port(rule, model);
      if (port.dialect === 2) elementsIn(rule.alternatives).reverse().forEach(unwrap);
      renameReserved(rule.name);
    }
  }
}

class RulePort {
  constructor(
    private readonly port: Port,
    private readonly draft: Draft,
    private readonly rule: Rule,
    private readonly model: Model.Rule,
  ) {}

  run(): void {
    const { rule } = this;
    rule.modifier = undefined;
    rule.options?.entries.forEach(drop);
    rule.actions = rule.actions.filter(({ title, value, span }) => {
      if (title === "scope") keepComments(this.draft, value!, span);
      return title !== "scope";
    });
    for (const action of rule.actions) if (!action.text.startsWith("@")) action.text = `@init ${action.text}`;
    for (const clause of [...rule.signature, ...rule.actions]) if (clause.title !== "throws") this.code(clause);
    this.handlers();
    this.alternatives(rule.alternatives);
  }

  private handlers(): void {
    const { rule, model, port } = this;
    const written = [
      ...alternativesIn(rule.alternatives).flatMap(({ handlers }) => handlers as Clause[]),
      ...rule.handlers,
    ];
    const kept = written.filter((handler) => port.codeAt(handler.span));
    for (const handler of written) {
      if (kept.includes(handler)) this.code(handler);
      else dropAndList(handler, "an exception handler for a part of a rule", "move that part to a rule of its own");
    }
    for (const alternative of rule.alternatives)
      alternative.handlers = alternative.handlers.filter(({ text }) => !text);
    const shared = kept.some(({ title }) => title !== "finally") ? [] : model.catches;
    const copies = shared.map(({ parameter, code }): Clause => {
      const title = `catch [${parameter.text}]`;
      const copy = { ...wordOf(`${title} {}`, code.span, { text: "\n    " }), title };
      setCode(copy, code.text);
      return copy;
    });
    rule.handlers = [...copies, ...kept, ...rule.handlers.filter(({ text }) => !text)];
  }

  private alternatives(alternatives: readonly Alternative[]): void {
    for (const alternative of alternatives) {
      this.listTrial(alternative);
      alternative.elements = alternative.elements.flatMap((element) => [element, ...this.element(element)]);
      for (const word of alternative.rewrite) this.rewriteWord(word);
    }
  }

  /** Backtracking is dropped in silence, except where the reader found that prediction alone would choose otherwise. */
  private listTrial({ elements: [first] }: Alternative): void {
    if (!first || !this.port.loweredAt(first.extent).some(isTrial)) return;
    noteAt(first, first.extent, "DROPPED", "backtracking over this alternative").hint =
      "a predicate past its first token no longer steers the choice; move that predicate to the front";
  }

  /** Returns what must follow the element. */
  private element(element: Element): Element[] {
    const { port } = this;
    const lowered = port.loweredAt(element.span);
    if (element.quantifier === "=>") return this.guard(element, lowered);
    this.alternatives(element.alternatives);
    portGreed(element, port.dialect);
    // The reader needs no host for `LA(1) == T`. The result does, so such a predicate stays as it is written.
    if (port.dialect === 2 && element.kind === "predicate" && lowered.some((one) => "intrinsic" in one))
      setCode(element, element.value!);
    else if (element.kind === "action" || element.kind === "predicate") this.code(element);
    else if (element.kind === "name") element.text = legalName(element.text);
    else if (element.kind === "literal") this.literal(element);
    else if (element.kind === "range") Object.assign(element, this.range(element, lowered));
    else if (element.kind === "not") this.negation(element, lowered);
    else if (element.kind === "pattern" && !port.file.tree) this.strayPattern(element);

    const model = lowered.find(({ kind }) => kind !== "block" && kind !== "action" && kind !== "predicate");
    if (port.dialect === 2) {
      element.label = model?.label && { name: model.label.name.text, list: false };
      if (element.kind === "not") element.ast = model?.ast;
      element.nodeClass = model && nodeClassOf(model.options);
    }
    if (element.alternatives.length > 0 && element.kind !== "not") this.group(element);
    if (model?.kind === "rule" && model.arguments) {
      element.args ??= wordOf("[]", element.span, TIGHT);
      setCode(element.args, this.marked(model.arguments.text));
    } else if (element.args) {
      dropAndList(element.args, `the argument list of ${element.text}`);
    }
    return element.variable ? this.assignment(element.variable) : [];
  }

  /** Only a syntactic predicate that can fail where its alternative fits is listed. */
  private guard(element: Element, lowered: readonly Model.Element[]): Element[] {
    const test = lowered.find(
      (one): one is Model.Predicate => one.kind === "predicate" && !!one.intrinsic && !isTrial(one),
    );
    let isKept = false;
    Model.forEachElement(this.model.body, (one, { elements }) => {
      if (one === test) isKept = !isRedundant(test, elements, this.port.unit);
    });
    const hint = "the first alternative that fits the whole input wins now; that is usually what the predicate was for";
    if (isKept) dropAndList(element, "a syntactic predicate", hint, element.extent);
    else drop(element);
    return [];
  }

  /** Only a choice of tokens takes a label, and only in ANTLR 3 an operator. Any other passes its label to what is inside. */
  private group(group: Element): void {
    const { label, ast } = group;
    if (this.port.dialect === 3 && (label ?? ast) && isTokenSet(group)) flatten(group);
    const members = group.alternatives.map(soleElement);
    const isSet = group.kind === "group" && members.every((member) => member && isToken(member));
    if (!isSet || members.length < 2 || this.port.dialect === 2) group.ast = undefined;
    if (isSet && label) unwrap(group);
    else if (label) {
      group.label = undefined;
      for (const inner of group.alternatives.flatMap(matching)) {
        inner.label ??= { ...label };
        if (inner.kind === "group") this.group(inner);
      }
    }
  }

  private literal(word: Word): void {
    const { port } = this;
    const { vocabulary } = port.unit;
    const text = spellLiteral(word);
    const type = vocabulary.literals.get(port.dialect === 3 ? word.text : spellLiteral({ ...word, text: "" }));
    word.token = type === undefined ? undefined : port.tokenName(type);
    // An ANTLR 2 lexer may have a rule of the literal's name, and then the literal's rule only sets that type.
    const isShared =
      port.dialect === 2 &&
      port.file.linkage!.lexer?.rules.some(({ name, implicit }) => !implicit && name.text === word.token);
    word.text = isShared ? word.token! : text;
  }

  /** ANTLR 3 takes a pattern in a parser for its root, and its children between `DOWN` and `UP`. */
  private strayPattern(pattern: Element): void {
    const { span, lead } = pattern;
    const [root, ...children] = pattern.alternatives[0].elements;
    const lowered = this.port.loweredAt(span.source.span(span.start, pattern.close!.span.end));
    const { ast } = lowered.find(({ kind }) => kind === "token")!;
    const [down, up] = ["DOWN", "UP"].map((name) => ({ ...elementOf("name", name, span), ast }));
    const isOptional = lowered.some((one) => one.kind === "block" && one.quantifier === "?");
    const list = [down, ...children, up];
    const rest = isOptional ? [{ ...groupOf([list], span), quantifier: "?" }] : list;
    const top = { ...root, ast: root.ast ?? this.port.loweredAt(root.span).at(0)?.ast };
    const { kind, text, alternatives } = groupOf([[top, ...rest]], span);
    Object.assign(pattern, { kind, text, alternatives, lead });
  }

  /** ANTLR 4 has no `~` within a `~`, so such a set is written as the reader has worked it out. */
  private negation(element: Element, lowered: readonly Model.Element[]): void {
    const set = lowered.find((one) => one.kind === "set");
    if (!set || !elementsIn(element.alternatives).some(({ kind }) => kind === "not")) {
      return flatten(element.alternatives[0].elements[0]);
    }
    const group = this.range(element, set.members);
    if (set.negated) Object.assign(element.alternatives[0].elements[0], group, { lead: TIGHT });
    else Object.assign(element, group);
  }

  /** ANTLR 2's range of tokens is a list of them. */
  private range({ span, lead }: Element, lowered: readonly Model.Element[]): Partial<Element> {
    const members = lowered.flatMap((member) => {
      if (member.kind === "token") return elementOf("name", legalName(member.name), span);
      if (member.kind !== "literal") return [];
      const literal = { ...elementOf("literal", member.text, span), value: member.value };
      this.literal(literal);
      return literal;
    });
    const { kind, text, alternatives, close } = groupOf(
      members.map((member) => [member]),
      span,
    );
    return { kind, text, alternatives, close, lead };
  }

  private assignment(variable: Word): Element[] {
    const code = this.port.codeAt(variable.span);
    if (!code) return [];
    const action = elementOf("action", "{}", variable.span, SPACE);
    setCode(action, code.text);
    return [action];
  }

  private marked(code: string): string {
    return this.port.dialect === 3 ? markLabels(code, this.model, this.port.unit) : code;
  }

  private code(word: Word): void {
    const written = this.port.codeAt(word.span)?.text;
    const isList = this.rule.signature.includes(word as Clause);
    const text = written && !isList ? this.marked(written) : written;
    if (text === undefined || (isBlank(text) && word.text.endsWith("}") && this.port.dialect === 2)) {
      keepComments(this.draft, word.value!, word.span);
      return drop(word);
    }
    setCode(word, this.port.dialect === 2 && word.text.endsWith("}") ? tidy(text, word.value!) : text);
    if (this.port.dialect === 2 && word.code === "statement" && UNTRANSLATED.test(text)) {
      dropAndList(
        word,
        "code in ANTLR 2's notation for trees",
        "write a rewrite, `-> ^(ROOT child…)`, or walk the parse tree",
      );
    }
  }

  private rewriteWord(word: Word): void {
    const atom = this.port.atomAt(word.span);
    if (/^[[{]/.test(word.text)) {
      if (this.port.codeAt(word.span)) this.code(word);
      // The rewrite cannot do without it.
      word.code = /^[[{]\s*(?:"[^"]*"|\$[\w.]+|[\s,+])*[\]}]$/.test(word.text) ? undefined : "list";
    } else if (!word.text.startsWith("'")) word.text = legalName(word.text);
    else if (atom?.kind === "token" && atom.name !== textOf(word.span)) word.text = legalName(atom.name);
    else this.literal(word);
  }
}

function isToken({ kind, text, label, quantifier, ast }: Element): boolean {
  return (kind === "literal" || (kind === "name" && isTokenName(text))) && !label && !quantifier && !ast;
}

function isTokenSet({ kind, alternatives }: Element): boolean {
  const isMember = (member: Element | undefined): boolean =>
    member !== undefined && (isToken(member) || (!member.quantifier && !member.label && isTokenSet(member)));
  return kind === "group" && alternatives.map(soleElement).every(isMember);
}

/** `(A | (B | C))` as `(A | B | C)`. */
function flatten(operand: Element): void {
  const members = (alternative: Alternative): Alternative[] => {
    const inner = soleElement(alternative);
    return inner?.kind === "group" && !isLoop(inner) ? inner.alternatives.flatMap(members) : [alternative];
  };
  operand.alternatives = operand.alternatives.flatMap(members);
}
