/** Lowers the rules of a parser or a tree parser. */
import type { TreeArgument } from "../../grammar/ast/model.js";
import { splitList } from "../../grammar/checks/declarations.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { lookahead, SyntacticPredicates, type GuardedAlternative } from "../lowering/lookahead.js";
import type { Block, Code, Element, Literal, Option, Rule, RuleRef, SetMember } from "../../grammar/model.js";
import { alternativeOf, literalOf, NONE, oneOf, ruleOf } from "../../grammar/build.js";
import { isTokenName } from "../../syntax/scanner.js";
import { textOf, type Span } from "../../syntax/source.js";
import { patternOf } from "../../grammar/tree-patterns.js";
import { hostCodeOf, subruleOf } from "./elements.js";
import { translateCode, translateDeclarations } from "./host-code.js";
import { withIdleGuards } from "./idle-guards.js";
import type { Grammar } from "./inheritance.js";
import { Links } from "./links.js";
import { flag, isPython } from "./options.js";
import { readTokenTests, takenAlternatives } from "./predicates.js";
import { RuleScope, type Viewpoint } from "./scope.js";
import { splitAction } from "./statements.js";
import * as Syntax from "./syntax.js";
import type { TokenType, TokenTypes } from "./token-types.js";
import { readTreeArgument, readTreeStatement } from "./tree-actions.js";

export function lowerParser(grammar: Grammar, types: TokenTypes, diagnostics: Diagnostics): Rule[] {
  const ruleNames = new Set(grammar.rules.map(({ name }) => name.text));
  const isTaken = (name: string): boolean => ruleNames.has(name) || types.byName.has(name);
  const scopes = grammar.rules.map((rule) => new RuleScope(rule, isTaken));
  const context = {
    grammar,
    types,
    diagnostics,
    scopes: new Map(scopes.map((scope) => [scope.rule.name.text, scope])),
    synpreds: new SyntacticPredicates(grammar.name.text),
    unguarded: withIdleGuards(grammar, types),
    buildsAst: flag(grammar.options, "buildAST", false),
  };
  return [...scopes.map((scope) => new RuleLowering(context, scope).run()), ...context.synpreds.rules];
}

interface Context {
  readonly grammar: Grammar;
  readonly types: TokenTypes;
  readonly diagnostics: Diagnostics;
  readonly scopes: ReadonlyMap<string, RuleScope>;
  readonly synpreds: SyntacticPredicates;
  readonly unguarded: ReadonlySet<Syntax.Alternative>;
  readonly buildsAst: boolean;
}

type Call = Pick<RuleRef, "arguments" | "trees">;

class RuleLowering {
  /** All the elements of the outermost alternative being lowered. */
  private outermost: readonly Syntax.Element[] = [];
  private links!: Links;

  constructor(
    private readonly context: Context,
    private readonly scope: RuleScope,
  ) {}

  run(): Rule {
    const { scope } = this;
    const { name, span, doc, silent, parameters, returns, throws, body } = scope.rule;
    const whole = scope.at(Syntax.descendants(body), []);
    const init = body.init && splitAction(body.init, isPython(this.context.grammar), () => undefined).rest;
    const { alternatives } = this.block(body);
    return {
      ...ruleOf(name, alternatives, span),
      doc,
      manualAst: silent && this.context.buildsAst,
      parameters: parameters && translateDeclarations(parameters, scope),
      returns: returns && translateDeclarations(returns, scope),
      throws,
      actions: init ? [{ name: { text: "init", span: init.span }, code: this.code(init, whole) }] : NONE,
      catches: Syntax.ruleHandlers(scope.rule).map(({ parameter, code }) => ({
        parameter,
        code: this.code(code, whole),
      })),
    };
  }

  private block(subrule: Syntax.Subrule): Block {
    const { span, options } = subrule;
    const quantifier = subrule.quantifier === "=>" ? undefined : subrule.quantifier;
    const guarded = takenAlternatives(subrule).map((alternative): GuardedAlternative => {
      if (subrule === this.scope.rule.body) {
        const all = alternative.elements.flatMap((element) => Syntax.descendants(element));
        const tried = new Set(all.filter(Syntax.isSyntacticPredicate).flatMap((guard) => Syntax.descendants(guard)));
        this.outermost = all.filter((element) => !tried.has(element));
        this.links = new Links(alternative, this.scope, this.context.diagnostics);
      }
      // Only a syntactic predicate that comes before all that reads takes part in the choice.
      const first = alternative.elements.find((element) => !("code" in element));
      const guard =
        first && !this.context.unguarded.has(alternative) && Syntax.isSyntacticPredicate(first) ? first : undefined;
      const elements = this.sequence(alternative.elements.filter((element) => !Syntax.isSyntacticPredicate(element)));
      const manualAst = alternative.silent && this.context.buildsAst;
      return {
        alternative: { ...alternativeOf(alternative.span, elements), manualAst },
        guard: guard && this.block(guard),
      };
    });
    const alternatives = this.context.synpreds.lower("parser", guarded, quantifier !== undefined);
    return subruleOf(span, alternatives, quantifier, quantifier === "?" || flag(options, "greedy", true));
  }

  /** Code comes first, since it gives labels to the elements that it names. It is read in the order of the text. */
  private sequence(elements: readonly Syntax.Element[]): Element[] {
    const code = elements.map((element, i) =>
      this.codeFor(element, this.scope.at(this.outermost, elements.slice(0, i))),
    );
    return elements.flatMap((element, i) => {
      const { before = [], after = [], call } = code[i];
      return [...before, ...this.element(element, call), ...after];
    });
  }

  private codeFor(element: Syntax.Element, view: Viewpoint): { before?: Element[]; after?: Element[]; call?: Call } {
    if (element.kind === "action") return { before: this.action(element.code, view, element) };
    if (element.kind === "predicate") return { before: this.predicate(element, view) };
    if (element.kind === "tree") return { before: [this.pattern(element)] };
    if (element.kind === "subrule") {
      const init = element.init ? this.action(element.init, view, element) : [];
      if (element.quantifier === "*" || element.quantifier === "+") this.scope.enterLoop(element, view);
      return { before: [...init, this.block(element)] };
    }
    const callee = element.kind === "reference" && this.context.scopes.get(element.name);
    if (!callee) return {};

    // ANTLR 2 leaves it to the target's compiler to compare a call with its rule.
    const { span, variable } = element;
    const args = callee.rule.parameters && this.code(element.arguments ?? { text: "", span }, view);
    const call = { arguments: args, trees: this.treeArguments(element.arguments, callee, view) };
    const result = callee.rule.returns && [...callee.values.values()].at(-1);
    if (!variable || !result) return { call };
    const text = `${this.code(variable, view).text} = $${this.scope.label(element)}.${result};`;
    return { call, after: [hostCodeOf("action", { text, span: variable.span })] };
  }

  private treeArguments(list: Code | undefined, callee: RuleScope, view: Viewpoint): TreeArgument[] | undefined {
    const { buildsAst, types } = this.context;
    if (!list || !buildsAst) return undefined;
    const parameters = [...callee.parameters.values()];
    return splitList(list.text).flatMap(({ text }, i) => {
      const parameter = parameters.at(i);
      const argument = parameter === undefined ? undefined : readTreeArgument({ ...list, text }, view, types);
      return argument ? { ...argument, parameter: parameter! } : [];
    });
  }

  /** A test of the tokens ahead is a trial of the rule `. . T`. */
  private predicate({ code, span }: Syntax.Action, view: Viewpoint): Element[] {
    const { types, synpreds } = this.context;
    const tests = readTokenTests(code, types);
    if (!tests) return [hostCodeOf("predicate", this.code(code, view))];
    return tests.map(({ tokens, expected }) => {
      const ways = tokens.map(({ at, name }): Element[] => [
        ...Array.from({ length: at - 1 }, () => ({ kind: "wildcard", span, options: NONE }) as const),
        memberOf(span, name === "EOF" ? { name } : types.byName.get(name)!),
      ]);
      const body = oneOf(span, ways.length > 0 ? ways : [[]], true);
      return lookahead(span, synpreds.define("parser", body), ways.length > 0 && expected);
    });
  }

  private action(code: Code, view: Viewpoint, owner: Syntax.Element): Element[] {
    const { grammar, types, buildsAst } = this.context;
    const { span } = code;
    const { before, rest, after } = splitAction(code, isPython(grammar), (words) => {
      if (isPython(grammar) && words.take("pass")) return [];
      return buildsAst ? readTreeStatement(words, span, view, types) : undefined;
    });
    const blocks = (statements: typeof before): Element[] =>
      this.links
        .apply(statements.flat(), owner)
        .map((rewrite) => subruleOf(span, [{ ...alternativeOf(span, []), rewrites: [rewrite] }]));
    return [...blocks(before), ...(rest ? [hostCodeOf("action", this.code(rest, view))] : []), ...blocks(after)];
  }

  private code(code: Code, view: Viewpoint): Code {
    return translateCode(code, view, this.context.types, this.context.buildsAst);
  }

  /** A suffix on a subrule has no effect, as in ANTLR 2. */
  private element(element: Syntax.Element, call: Call | undefined): Element[] {
    const { span } = element;
    if ("code" in element || element.kind === "subrule" || element.kind === "tree") return [];
    const { buildsAst } = this.context;
    const label = this.scope.labelOf(element);
    const base = {
      span,
      label:
        label === undefined ? undefined : { name: { text: label, span: element.label?.span ?? span }, list: false },
      ast: buildsAst ? element.suffix : undefined,
      options: buildsAst ? element.options.flatMap(nodeClassOption) : NONE,
    };
    if (element.kind === "wildcard") return [{ kind: "wildcard", ...base }];
    if (element.kind === "reference" && !isTokenName(element.name)) {
      return [{ kind: "rule", name: element.name, ...call, ...base }];
    }
    const negated = element.kind === "not";
    const members = this.members(negated ? element.operand : element);
    return [members.length === 1 && !negated ? { ...members[0], ...base } : { kind: "set", negated, members, ...base }];
  }

  private pattern({ span, root, children }: Syntax.Element & { kind: "tree" }): Element {
    if (this.context.buildsAst) children.forEach((child) => this.checkRoots(child));
    const [top, ...below] = this.sequence([root, ...children]);
    return patternOf(span, top, below);
  }

  /** For a child of a tree pattern. A pattern inside it checks its own. */
  private checkRoots(element: Syntax.Element): void {
    const { kind, suffix, span } = element;
    if (kind === "subrule") Syntax.partsOf(element).forEach((part) => this.checkRoots(part));
    else if (kind !== "tree" && suffix === "^") {
      this.context.diagnostics
        .report("ROOT_INSIDE_PATTERN", span, textOf(span))
        .hint("write '!' to leave the node out, or build the tree with #(…)");
    }
  }

  private members(element: Syntax.Element): SetMember[] {
    const { span } = element;
    if (element.kind === "string") return [literalOf(span, element.value)];
    if (element.kind === "reference" && isTokenName(element.name)) return [tokenOf(span, element.name)];
    if (element.kind === "subrule" && element.alternatives.every(({ elements }) => elements.length === 1)) {
      return element.alternatives.flatMap(({ elements }) => this.members(elements[0]));
    }
    const { types, diagnostics } = this.context;
    if (element.kind === "not") {
      const excluded = this.members(element.operand).map((member) =>
        member.kind === "token" ? types.byName.get(member.name) : types.byLiteral.get((member as Literal).value),
      );
      return types.all.filter((token) => !excluded.includes(token)).map((token) => memberOf(span, token));
    }
    const [first, last] = (element.kind === "range" ? [element.from, element.to] : []).map((end) =>
      end.kind === "reference" ? types.byName.get(end.name) : end.kind === "string" && types.byLiteral.get(end.value),
    );
    const members = types.all
      .filter(({ type }) => first && last && type >= first.type && type <= last.type)
      .map((token) => memberOf(span, token));
    if (members.length === 0) diagnostics.report("NOT_A_SET", span, textOf(span), "tokens");
    return members;
  }
}

function memberOf(span: Span, { name, literal }: Pick<TokenType, "name" | "literal">): SetMember {
  return literal ? literalOf(span, literal.value) : tokenOf(span, name!);
}

function tokenOf(span: Span, name: string): SetMember {
  return { kind: "token", span, options: NONE, name };
}

/** `<AST=VarNode>` */
function nodeClassOption({ name, value }: Option): Option[] {
  return name.text === "AST" ? [{ name: { ...name, text: "node" }, value }] : [];
}
