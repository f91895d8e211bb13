/** Turns a parser's rules into steps, each with its place in the automaton. */
import type { PlannedAst } from "../../automaton/ast/plan.js";
import type { Automaton, State } from "../../automaton/automaton.js";
import { resolveIntrinsic } from "../../automaton/intrinsics.js";
import { isAddedAction, precedenceOf, type RewrittenRule } from "../../automaton/rewrite.js";
import type { Recognizer } from "../../compiler/index.js";
import { parseDeclarations, type Declaration } from "../../grammar/checks/declarations.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type * as grammar from "../../grammar/model.js";
import { tokenType } from "../../grammar/model.js";
import { textOf } from "../../syntax/source.js";
import { ATN } from "../../runtime/tables/atn.js";
import { oneTokenSets } from "../../runtime/engine/one-token.js";
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import { markAssignments } from "./assignments.js";
import { resolveCode, type Scope } from "./code.js";
import { RuleContexts, type AlternativeScope } from "./contexts.js";
import type * as model from "./types.js";

export function modelRules(
  recognizer: Recognizer,
  diagnostics: Diagnostics,
): Pick<model.ParserModel, "rules" | "predicates" | "ast"> {
  const builder = new RuleBuilder(recognizer.automaton, recognizer.tables.atn, recognizer.ast, diagnostics);
  const rules = recognizer.automaton.rules.map((rule) => builder.rule(rule));
  const isWritten = ({ index }: model.RuleSignature): boolean => !recognizer.automaton.unit.rules[index].helper;
  return {
    ast: recognizer.ast,
    rules: rules.filter(({ signature }) => isWritten(signature)),
    predicates: builder.predicates.map((test) =>
      test.rule && !isWritten(test.rule) ? { ...test, rule: undefined } : test,
    ),
  };
}

/** Where a block lies: within an outermost alternative, or else around them. */
interface Place {
  readonly scope?: AlternativeScope;
  readonly outers: ReadonlyMap<grammar.Alternative, RewrittenRule["alternatives"][number]>;
  readonly contexts: RuleContexts;
}

class RuleBuilder {
  readonly predicates: model.ParserPredicate[] = [];
  private readonly signatures: Map<string, model.RuleSignature>;
  private readonly predicateIndexes: Map<grammar.Predicate, number>;
  private atn: ATN | undefined;

  constructor(
    private readonly automaton: Automaton,
    private readonly serialized: Int32Array,
    private readonly ast: PlannedAst | undefined,
    private readonly diagnostics: Diagnostics,
  ) {
    this.signatures = new Map(
      automaton.rules.map((rule, index) => [rule.source.name.text, signatureOf(rule, index, ast !== undefined)]),
    );
    this.predicateIndexes = new Map(automaton.predicates.map((predicate, index) => [predicate, index]));
  }

  rule(rule: RewrittenRule): model.RuleModel {
    const { source } = rule;
    const signature = this.signatures.get(source.name.text)!;
    const contexts = new RuleContexts(rule, this.signatures, this.automaton.unit);
    const resolve = (code: grammar.Code): model.Code => this.resolve(code, contexts.ruleScope());
    const named = (wanted: string): model.Code | undefined => {
      const action = source.actions.findLast(({ name }) => name.text === wanted);
      return action && resolve(action.code);
    };
    const outers = new Map(rule.alternatives.map((outer) => [outer.alternative, outer]));
    return {
      signature,
      doc: source.doc,
      startState: this.automaton.ruleStarts[signature.index].number,
      init: named("init"),
      after: named("after"),
      catches: source.catches.map(({ parameter, code }) => ({
        parameter: declarationsIn(parameter).at(0) ?? { name: "", start: 0 },
        code: resolve(code),
      })),
      finally: source.finally && resolve(source.finally),
      body: this.block(rule.body, { outers, contexts }),
      context: contexts.base,
      labelledContexts: [...contexts.labelled.values()],
    };
  }

  private block(block: grammar.Block, place: Place): model.BlockStep {
    const { quantifier, greedy } = block;
    const { entry, blockStart, loopBack } = this.automaton.sites.get(block)!;
    const alternatives = block.alternatives.map((alternative) => this.alternative(alternative, place));
    const choice = alternatives.length > 1 || quantifier === "?" ? this.decision(blockStart!) : undefined;
    if (quantifier !== "*" && quantifier !== "+") return { kind: "block", alternatives, quantifier, greedy, choice };
    const loop = {
      decision: this.decision(quantifier === "*" ? entry : loopBack!),
      entryState: entry.number,
      backState: loopBack!.number,
      appliesOperators: !place.scope,
    };
    return { kind: "block", alternatives, quantifier, greedy, choice, loop };
  }

  private alternative(alternative: grammar.Alternative, place: Place): model.AlternativeModel {
    const written = place.outers.get(alternative);
    let outer: model.OuterAlternativeModel | undefined;
    if (written) {
      const { number, leftOperand } = written;
      const scope = place.contexts.alternativeScope(written);
      outer = { number, context: scope.context, operandLabels: leftOperand && scope.labelsOf(leftOperand) };
      if (leftOperand && this.ast) {
        outer = { ...outer, operandAstState: this.automaton.sites.get(alternative.elements[0])!.entry.number };
      }
      place = { ...place, scope };
    }
    const steps: model.Step[] = [];
    for (const element of alternative.elements) {
      if (element.kind === "block") steps.push(this.block(element, place));
      else if (element.kind === "predicate" && element.intrinsic) {
        const intrinsic = resolveIntrinsic(element.intrinsic, this.automaton.unit);
        const ruleIndex = place.contexts.base.rule.index;
        this.predicates.push({ index: this.predicateIndexes.get(element)!, ruleIndex, code: [], intrinsic });
      } else if (element.kind !== "action" || !isAddedAction(element)) steps.push(this.step(element, place.scope!));
      steps.push(...this.astSteps(element, place));
    }
    steps.push(...this.astSteps(alternative, place));
    return { text: textOf(alternative.span), steps, outer };
  }

  private astSteps(after: grammar.Element | grammar.Alternative, { scope }: Place): model.AstStep[] {
    const pass = this.ast?.passes.get(after);
    if (!pass) return [];
    return [{ kind: "ast", state: pass.state, code: pass.hostCode.map((code) => this.resolve(code, scope!)) }];
  }

  private step(element: Exclude<grammar.Element, grammar.Block>, scope: AlternativeScope): model.Step {
    if (element.kind === "action" && element.intrinsic) {
      return { kind: "action", code: [], intrinsic: resolveIntrinsic(element.intrinsic, this.automaton.unit) };
    }
    if (element.kind === "action") return { kind: "action", code: this.resolve(element.code, scope) };
    const state = this.automaton.sites.get(element)!.entry.number;
    if (element.kind === "predicate") return this.predicate(element, state, scope);
    const labels = scope.labelsOf(element);
    const ast = this.ast?.matches.has(element);
    switch (element.kind) {
      case "rule": {
        const rule = this.signatures.get(element.name)!;
        const code = element.arguments && this.resolve(element.arguments, scope);
        return { kind: "call", state, labels, ast, rule, precedence: precedenceOf(element) ?? 0, arguments: code };
      }
      case "set": {
        const types = [...new Set(element.members.map((member) => this.typeOf(member)))].sort((a, b) => a - b);
        return { kind: "set", state, labels, ast, types, negated: element.negated, text: textOf(element.span) };
      }
      case "wildcard":
        return { kind: "wildcard", state, labels, ast };
      default:
        return { kind: "token", state, labels, ast, type: this.typeOf(element), text: textOf(element.span) };
    }
  }

  private predicate(predicate: grammar.Predicate, state: number, scope: AlternativeScope): model.Step {
    const level = precedenceOf(predicate);
    if (level !== undefined) return { kind: "level", state, level, index: this.predicateIndexes.get(predicate)! };
    const { text } = predicate.code;
    const code = this.resolve(predicate.code, scope);
    const { rule } = scope;
    this.predicates.push({ index: this.predicateIndexes.get(predicate)!, ruleIndex: rule.index, code, rule });
    const option = predicate.options.findLast(({ name }) => name.text === "fail")?.value;
    const fail = option?.kind === "code" ? this.resolve(option, scope) : option?.text;
    return { kind: "predicate", state, code, text, fail };
  }

  private resolve({ text, span }: grammar.Code, scope: Scope): model.Code {
    return markAssignments(resolveCode(text, scope), Boolean(scope.unit.file.tree), (reference) =>
      this.diagnostics.report("READ_ONLY_ATTRIBUTE", span, reference),
    );
  }

  private typeOf(element: grammar.Element): number {
    return tokenType(this.automaton.unit.vocabulary, element) ?? Symbols.INVALID;
  }

  private decision({ number, decision }: State): model.Decision {
    return { number: decision, state: number, oneTokenSets: () => this.tokensOfChoices(number) };
  }

  private tokensOfChoices(state: number): number[][] | undefined {
    const atn = (this.atn ??= new ATN(this.serialized));
    const bits = oneTokenSets(atn, state);
    if (!bits) return undefined;
    const { summaries } = atn;
    const typesAt = (choice: number) => summaries.addBits(bits, choice * summaries.words, new IntervalSet()).toArray();
    return Array.from({ length: bits.length / summaries.words }, (_, choice) => typesAt(choice));
  }
}

function signatureOf({ source, leftRecursive }: RewrittenRule, index: number, buildsAst: boolean): model.RuleSignature {
  const parameters = declarationsIn(source.parameters);
  const attributes = [...parameters, ...declarationsIn(source.returns), ...declarationsIn(source.locals)];
  const scopes = source.scopes?.map(({ name }) => name.text);
  return { name: source.name.text, index, leftRecursive, buildsAst, parameters, attributes, scopes };
}

function declarationsIn(list: grammar.Code | undefined): Declaration[] {
  return list ? parseDeclarations(list.text) : [];
}
