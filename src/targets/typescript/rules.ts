/** Renders a rule as a method that takes the same steps as the interpreter. */
import type * as model from "../model/types.js";
import { BUILDER } from "./ast.js";
import type { CodeRenderer } from "./code.js";
import { intrinsicCall } from "./intrinsics.js";
import type { ParserNames } from "./names.js";
import { RUNTIME_EXCEPTIONS } from "./reserved.js";
import type { SetTests } from "./sets.js";
import type { Source } from "./source.js";
import { comment, identifier, quote, variablesIn } from "./syntax.js";

const NEXT_TYPE = "this.tokenStream.LA(1)";

/** What the rules of one file share. */
export interface ParserOutput {
  readonly out: Source;
  readonly names: ParserNames;
  readonly code: CodeRenderer;
  readonly sets: SetTests;
  /** Whether any code could notice `enterOuterAlt` for an alternative that has no label. */
  readonly numbersAlternatives: boolean;
}

export class RuleRenderer {
  private readonly out: Source;
  private readonly names: ParserNames;
  private readonly code: CodeRenderer;
  private readonly signature: model.RuleSignature;

  constructor(
    private readonly parser: ParserOutput,
    private readonly rule: model.RuleModel,
  ) {
    this.out = parser.out;
    this.names = parser.names;
    this.code = parser.code;
    this.signature = rule.signature;
  }

  write(): void {
    const { out, names, signature } = this;
    const parameters = this.code.parametersOf(signature);
    if (signature.leftRecursive) parameters.push({ name: "_p", type: "number", initializer: "0" });
    out.doc(this.rule.doc);
    out.method({ name: names.method(signature), parameters, returns: names.ruleClass(signature) }, () =>
      out.omissible(() => this.body()),
    );
  }

  private body(): void {
    const { out, code, rule } = this;
    const { leftRecursive, index } = this.signature;
    if (leftRecursive) {
      out.line("const parentContext = this.context, parentState = this.state;");
      out.line(`let localContext = ${this.newContext()};`);
      out.line(`this.enterRecursionRule(localContext, ${rule.startState}, ${index}, _p);`);
    } else {
      out.line(`${rule.labelledContexts.length > 0 ? "let" : "const"} localContext = ${this.newContext()};`);
      out.line(`this.enterRule(localContext, ${rule.startState}, ${index});`);
    }
    code.statements(rule.init);
    out.line("try {");
    out.indented(() => {
      if (leftRecursive && this.parser.numbersAlternatives) out.line("this.enterOuterAlt(localContext, 1);");
      const { alternatives, choice } = rule.body;
      if (choice) this.choice(rule.body, choice);
      else this.alternative(alternatives[0]);
      if (this.signature.buildsAst) out.line(`${BUILDER}.finish();`);
      if (!rule.after) return;
      out.line("localContext.stop = this.tokenStream.LT(-1);");
      // It may declare again what an action has declared.
      out.block("{", () => code.effects(rule.after));
    });
    out.line("} catch ($error) {");
    out.indented(() => this.handlers());
    out.block("} finally {", () => {
      code.statements(rule.finally);
      out.line(leftRecursive ? "this.unrollRecursionContexts(parentContext);" : "this.exitRule();");
    });
    out.line("return localContext;");
  }

  private newContext(): string {
    const { names, signature } = this;
    const place = signature.leftRecursive ? "parentContext, parentState" : "this.context, this.state";
    return `new ${names.ruleClass(signature)}(${[place, ...names.parameters(signature)].join(", ")})`;
  }

  /** JavaScript has one `catch` for all types, so the author's clauses become a chain of tests. */
  private handlers(): void {
    const { out, code, rule } = this;
    const recover = `this.$recover($error);${this.signature.buildsAst ? ` ${BUILDER}.fail();` : ""}`;
    if (rule.catches.length === 0) return out.line(recover);
    out.line("if ($error instanceof antlr.NestingLimitException) {");
    out.indented(() => out.line(recover));
    for (const { parameter, code: handler } of rule.catches) {
      const { name, type = "any" } = parameter;
      const catchesAll = type === "any" || type === "unknown";
      const errorClass = RUNTIME_EXCEPTIONS.has(type) ? `antlr.${type}` : out.borrow(type);
      out.line(catchesAll ? "} else {" : `} else if ($error instanceof ${errorClass}) {`);
      out.indented(() => {
        const declared = `const ${identifier(name)}${catchesAll ? out.typed(`: ${type}`) : ""} = $error;`;
        if (variablesIn(code.expression(handler)).has(name)) out.line(declared);
        code.statements(handler);
      });
      if (catchesAll) return out.line("}");
    }
    out.block("} else {", () => out.line("throw $error;"));
  }

  // Blocks

  private block(block: model.BlockStep): void {
    const { out } = this;
    const { alternatives, choice, loop, greedy } = block;
    const once = (): void => (choice ? this.choice(block, choice) : this.alternative(alternatives[0]));
    if (!loop) return choice || !hasAction(alternatives[0]) ? once() : out.block("{", once);

    const again = greedy ? 1 : 2;
    const { entryState, backState } = loop;
    if (block.quantifier === "+") {
      out.line(`this.$sync(${entryState});`);
      return out.block("do {", once, `} while (this.$choose(${backState}) === ${again});`);
    }
    out.block(`for (let $at = ${entryState}; this.$choose($at) === ${again}; $at = ${backState}) {`, () => {
      if (loop.appliesOperators) out.line("this.$endOperand();");
      once();
    });
  }

  private choice({ alternatives, quantifier, greedy }: model.BlockStep, { state }: model.Decision): void {
    const { out } = this;
    const first = quantifier === "?" && !greedy ? 2 : 1;
    if (alternatives.length === 1) {
      return out.block(`if (this.$choose(${state}) === ${first}) {`, () => this.alternative(alternatives[0]));
    }
    out.block(`switch (this.$choose(${state})) {`, () => {
      alternatives.forEach((alternative, i) => {
        // Braces keep the variables of one alternative's actions from the others.
        const braced = hasAction(alternative) || needsPrevious(alternative);
        out.line(`case ${first + i}: ${braced ? "{ " : ""}${comment(alternative.text || "(empty)")}`);
        out.indented(() => {
          this.alternative(alternative, true);
          out.line("break;");
        });
        if (braced) out.line("}");
      });
    });
  }

  /** An outermost alternative is introduced by its text, unless a `case` has shown it. */
  private alternative({ outer, steps, text }: model.AlternativeModel, isShown: boolean = false): void {
    if (outer && text && !isShown) this.out.line(comment(text));
    if (outer) this.beginOuter(outer);
    for (const step of steps) this.step(step);
  }

  private beginOuter({ number, context, operandLabels, operandAstState }: model.OuterAlternativeModel): void {
    const { out, rule, signature } = this;
    const labelled = context.label === undefined ? undefined : this.names.class(context);
    if (operandLabels) {
      if (operandLabels.length > 0 || signature.buildsAst) out.line("const previousContext = localContext;");
      out.line(`localContext = ${labelled ? `new ${labelled}(${this.newContext()})` : this.newContext()};`);
      if (operandLabels.length > 0) out.line(`${this.assign(operandLabels, "previousContext")};`);
      out.line(`this.pushNewRecursionContext(localContext, ${rule.startState}, ${signature.index});`);
      if (operandAstState !== undefined) out.line(`${BUILDER}.match(${operandAstState}, previousContext);`);
    } else if (signature.leftRecursive) {
      if (labelled) out.line(`this.context = localContext = new ${labelled}(localContext);`);
    } else if (labelled) {
      out.line(`this.enterOuterAlt(localContext = new ${labelled}(localContext), ${number});`);
    } else if (this.parser.numbersAlternatives) {
      out.line(`this.enterOuterAlt(localContext, ${number});`);
    }
  }

  // Steps

  private step(step: model.Step): void {
    const { out, code } = this;
    switch (step.kind) {
      case "block":
        return this.block(step);
      case "action":
        return step.intrinsic ? out.line(`${intrinsicCall(step.intrinsic)};`) : code.effects(step.code);
      case "ast": {
        const functions = step.code.map((expression) => `() => (${code.expression(expression)})`);
        return out.line(`${BUILDER}.pass(${step.state}${functions.length > 0 ? `, [${functions.join(", ")}]` : ""});`);
      }
      case "level":
        return out.line(`this.$requirePrecedence(${step.state}, ${step.level});`);
      case "predicate":
        return this.predicate(step);
      case "token":
        return this.match(step, `this.match(${step.type})`, step.text);
      case "wildcard":
        return this.match(step, "this.matchWildcard()");
      case "set": {
        // As in ANTLR, a label keeps the offending token if recovery gives up.
        const labels = step.labels.filter(({ list }) => !list);
        const type = labels.length > 0 ? `(${this.assign(labels, "this.getCurrentToken()")}).type` : NEXT_TYPE;
        const fits = `${this.parser.sets.nameOf(step)}(${type})`;
        return this.match(step, `this.$matchSet(${fits})`, step.text);
      }
      case "call": {
        const { rule, precedence } = step;
        const values = step.arguments ? [code.expression(step.arguments)].filter(Boolean) : [];
        if (rule.leftRecursive && precedence > 0) values.push(`${precedence}`);
        return this.match(step, `this.${this.names.method(rule)}(${values.join(", ")})`);
      }
    }
  }

  private match(
    { state, labels, ast }: Pick<model.TokenStep, "state" | "labels" | "ast">,
    call: string,
    text?: string,
  ): void {
    if (ast) call = `${BUILDER}.match(${state}, ${call})`;
    this.out.line(`this.state = ${state}; ${this.assign(labels, call)};${text ? ` ${comment(text)}` : ""}`);
  }

  private assign(labels: readonly model.LabelField[], value: string): string {
    return labels.reduceRight((inner, label) => {
      const field = this.code.field(label);
      return label.list ? `${field}.push(${inner})` : `${field} = ${inner}`;
    }, value);
  }

  private predicate({ state, code, text, fail }: model.PredicateStep): void {
    const details = [quote(text)];
    if (fail !== undefined) details.push(typeof fail === "string" ? quote(fail) : this.code.expression(fail));
    const failure = `this.createFailedPredicateException(${details.join(", ")})`;
    this.out.line(`this.state = ${state};`);
    this.out.line(`if (!(${this.code.expression(code)})) throw ${failure};`);
  }
}

function hasAction({ steps }: model.AlternativeModel): boolean {
  return steps.some(({ kind }) => kind === "action");
}

function needsPrevious({ outer }: model.AlternativeModel): boolean {
  return Boolean(outer?.operandLabels?.length) || outer?.operandAstState !== undefined;
}
