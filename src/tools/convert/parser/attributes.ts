/** Ports the names that code uses: dynamic scopes become locals, and names that ANTLR 4 would find in conflict change. */
import { namesIn } from "../../../grammar/checks/declarations.js";
import type * as Model from "../../../grammar/model.js";
import { isTokenName } from "../../../syntax/scanner.js";
import { localName, scopeReferences } from "../../../grammar/dynamic-scopes.js";
import {
  alternativesIn,
  elementsIn,
  note,
  noteAt,
  wordOf,
  type Alternative,
  type Element,
  type Rule,
  type Word,
} from "../draft/draft.js";
import { dropAndList, freshName, legalName, type Port } from "../port.js";

const REFERENCE = /\\[^]|\$(\w+)(?:\.(\w+)\b(?!\())?/g;

export class Attributes {
  /** The results that are renamed, in whichever rule. */
  private readonly results: ReadonlySet<string>;

  constructor(
    private readonly context: Port,
    private readonly unit: Model.Unit,
  ) {
    this.results = new Set(unit.rules.flatMap(({ returns }) => namesIn(returns)).filter((name) => this.isTaken(name)));
  }

  port(rule: Rule, model: Model.Rule): void {
    const values = [model.parameters, model.returns].flatMap(namesIn).filter((name) => this.isTaken(name));
    const renamed = new Map(values.map((name) => [name, `${name}_`]));
    for (const clause of rule.signature) {
      for (const name of values.filter((value) => clause.text.match(/\w+/g)?.includes(value))) {
        note(clause, "RENAMED", name, `${name}_`, "a rule or a token has that name");
        clause.text = clause.text.replace(new RegExp(`\\b${name}\\b`, "g"), "$&_");
      }
    }
    this.declareLocals(rule, model);
    const labels = elementsIn(rule.alternatives).flatMap(({ label }) => label?.name ?? []);
    const taken = new Set([
      ...labels,
      ...this.unit.ruleByName.keys(),
      ...[model.parameters, model.returns].flatMap(namesIn),
    ]);
    const names = new Map<string, string>();
    for (const alternative of rule.alternatives) {
      const own = new Map([...renamed, ...this.renameLabels(alternative, names, taken)]);
      for (const word of wordsIn(alternative)) this.code(word, own);
      for (const { rewrite } of alternativesIn([alternative])) {
        rewrite.forEach((word, i) => rewrite[i - 1]?.text === "$" && (word.text = own.get(word.value!) ?? word.text));
      }
    }
    for (const word of [...rule.actions, ...rule.handlers]) this.code(word, renamed);
  }

  private isTaken(name: string): boolean {
    return this.unit.ruleByName.has(name) || this.unit.vocabulary.names.has(name);
  }

  /**
   * In ANTLR 4 a label has one type in all of its rule.
   * @param names The name given so far to each label and type.
   */
  private renameLabels(alternative: Alternative, names: Map<string, string>, taken: Set<string>): Map<string, string> {
    const renamed = new Map<string, string>();
    const code = [...wordsIn(alternative), ...alternativesIn([alternative]).flatMap(({ rewrite }) => rewrite)].map(
      ({ text }) => text,
    );
    const used = new Set(code.join(" ").match(/(?<=\$ ?)\w+/g));
    for (const element of elementsIn([alternative])) {
      if (!element.label) continue;
      const { name, list } = element.label;
      const key = `${name} ${list} ${typeOf(element)}`;
      const isFirst = ![...names.keys()].some((other) => other.startsWith(`${name} `));
      if (!names.has(key)) names.set(key, isFirst ? legalName(name) : freshName(name, taken));
      element.label.name = names.get(key)!;
      if (!renamed.has(name)) renamed.set(name, element.label.name);
      else if (renamed.get(name) !== element.label.name && used.has(name)) {
        noteAt(element, element.extent, "RENAMED", `this label ${name}`, element.label.name, "it has two types").hint =
          `\`$${renamed.get(name)}\` no longer stands for this element`;
      }
    }
    return renamed;
  }

  private declareLocals(rule: Rule, { locals, scopes = [] }: Model.Rule): void {
    if (!locals) return;
    const text = locals.text.replace(/\b(\w+?)__(\w+)/g, (whole, scope: string, attribute: string) =>
      scopes.some(({ name }) => name.text === scope) ? this.local(scope, attribute) : whole,
    );
    const lead = rule.actions[0]?.lead ?? rule.colon.lead;
    const indentation = /\n[ \t]*$/.exec(lead.text)?.[0] ?? " ";
    rule.signature.push({ ...wordOf(`locals [${text}]`, rule.name.span, { text: indentation }), title: "locals" });
  }

  /** An attribute keeps its name, unless a rule that opens the scope has another use for it. */
  private local(scope: string, attribute: string): string {
    const isUsed = ({ scopes = [], span, locals, parameters, returns }: Model.Rule): boolean =>
      scopes.some(({ name }) => name.text === scope) &&
      (new RegExp(`(?<![:.])\\b${attribute}\\s*\\+?=\\s*[\\w'(~.]`).test(
        span.source.text.slice(span.start, span.end).replace(/\{[^{}]*\}/g, ""),
      ) ||
        [parameters, returns].flatMap(namesIn).includes(attribute) ||
        namesIn(locals).filter((name) => name.endsWith(`__${attribute}`)).length > 1);
    const isFree =
      !this.isTaken(attribute) &&
      !/^(?:text|start|stop|ctx|parser|tree)$/.test(attribute) &&
      !this.unit.rules.some(isUsed);
    return isFree ? attribute : localName(scope, attribute);
  }

  private code(word: Word, renamed: ReadonlyMap<string, string>): void {
    if (!word.text.includes("$")) return;
    const references = scopeReferences(word.text, this.unit).filter(({ attribute }) => attribute !== undefined);
    const lost = references.find(({ rules, index }) => rules.length > 1 || index !== undefined);
    if (lost && word.code === "statement") {
      const hint = "ANTLR 4's `$rule::name` finds only the innermost call of one rule; keep a stack in `@members`";
      return dropAndList(word, `code that uses the stack of scope ${lost.scope}`, hint);
    }
    if (lost) note(word, "CODE_USES_OLD_RUNTIME", `the stack of scope ${lost.scope}`, String(this.context.dialect));
    for (const { start, end, scope, rules, attribute } of references.reverse()) {
      word.text = `${word.text.slice(0, start)}$${rules[0].name.text}::${this.local(scope, attribute!)}${word.text.slice(end)}`;
    }
    word.text = word.text.replace(
      REFERENCE,
      (whole, name: string | undefined, member: string | undefined, at: number, all: string) => {
        if (name === undefined) return whole;
        const isRule =
          all.startsWith("::", at + whole.length) ||
          (member !== undefined && this.unit.ruleByName.has(name) && !renamed.has(name));
        const owner = (isRule ? undefined : renamed.get(name)) ?? (this.isTaken(name) ? legalName(name) : name);
        return `$${owner}${member === undefined ? "" : `.${member}${this.results.has(member) ? "_" : ""}`}`;
      },
    );
  }
}

function typeOf({ kind, text }: Element): string {
  return kind === "name" && !isTokenName(text) ? text : "token";
}

/** The code of an alternative, at any depth. */
function wordsIn(alternative: Alternative): Word[] {
  const elements = elementsIn([alternative]);
  const rewrites = alternativesIn([alternative]).flatMap(({ rewrite }) =>
    rewrite.filter(({ text }) => text.length > 1),
  );
  return [...elements.filter(({ code }) => code), ...elements.flatMap(({ args }) => args ?? []), ...rewrites];
}
