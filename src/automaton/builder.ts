/**
 * Builds the states of rules, subrules and sequences; subclasses build what matches input.
 *
 * Prediction and recovery depend on the kinds of states, on the order of edges and on the numbers of decisions, so these
 * are all ANTLR's. So are the numbers of states, which makes the two tools' automata comparable as arrays.
 */
import { referencesIn, scanAction } from "../grammar/checks/attribute-references.js";
import type { Alternative, Block, Element, Predicate, Unit } from "../grammar/model.js";
import { scopeReferences } from "../grammar/dynamic-scopes.js";
import { EdgeKind, StateKind } from "../runtime/tables/atn-format.js";
import { connect, discard, Edge, epsilon, State, type Automaton, type Site } from "./automaton.js";
import { precedenceOf, rewriteRule, type RewrittenRule } from "./rewrite.js";

/** The automaton of part of a rule. */
export interface Piece extends Site {
  /** Has no edges yet. */
  readonly exit: State;
  /** If `exit` is a basic state: the one edge that leads to it. */
  readonly last: Edge | undefined;
  /** Whether `last` can be reached without returning from a call. */
  readonly lastIsDirect: boolean;
  /** Whether `exit` can. */
  readonly exitIsDirect: boolean;
}

export type Leaf = Exclude<Element, Block | Predicate>;

const BLOCK_STARTS = { "?": StateKind.BlockStart, "*": StateKind.StarBlockStart, "+": StateKind.PlusBlockStart };

export abstract class Builder {
  protected readonly rules: readonly RewrittenRule[];
  protected readonly decisions: State[] = [];
  protected readonly ruleStarts: State[] = [];
  /** The index of the rule being built. */
  protected rule = -1;

  private readonly states: State[] = [];
  private readonly ruleIndexes = new Map<string, number>();
  private readonly predicates: Predicate[] = [];
  private readonly sites = new Map<Element | Alternative, Site>();

  constructor(protected readonly unit: Unit) {
    this.rules = unit.rules.map(rewriteRule);
    unit.rules.forEach(({ name }, index) => this.ruleIndexes.set(name.text, index));
  }

  protected abstract leaf(element: Leaf): Piece;

  protected buildRules(): void {
    const stops = this.rules.map((_, index) => {
      this.rule = index;
      this.ruleStarts.push(this.state(StateKind.RuleStart));
      return this.state(StateKind.RuleStop);
    });
    this.rules.forEach(({ body }, index) => {
      this.rule = index;
      const { entry, exit } = this.element(body);
      epsilon(this.ruleStarts[index], entry);
      epsilon(exit, stops[index]);
    });
  }

  /** Numbers the states, and returns the automaton with a lexer's parts empty. */
  protected finish(): Automaton {
    const { unit, rules, decisions, ruleStarts, predicates, sites } = this;
    const states: State[] = [];
    this.states.forEach((state) => {
      if (state.kind !== StateKind.Invalid) state.number = states.push(state) - 1;
    });
    const lexerParts = { modeStarts: [], modeNames: [], commands: [], actions: [] };
    return { unit, rules, states, decisions, ruleStarts, predicates, sites, ...lexerParts };
  }

  protected state(kind = StateKind.Basic): State {
    const state = new State(kind, this.rule);
    this.states.push(state);
    return state;
  }

  protected decide(state: State): State {
    state.decision = this.decisions.push(state) - 1;
    return state;
  }

  /** Two new states with an edge between them. */
  protected step(edge: Edge): Piece {
    const entry = this.state();
    const exit = this.state();
    connect(entry, edge, exit);
    return { entry, exit, last: edge, lastIsDirect: true, exitIsDirect: edge.kind !== EdgeKind.Call };
  }

  /** An undefined rule, which has been reported, is built as an empty step so that later problems are still found. */
  protected call(name: string, precedence = 0): Piece {
    const rule = this.ruleIndexes.get(name);
    return this.step(rule === undefined ? new Edge(EdgeKind.Epsilon) : new Edge(EdgeKind.Call, 0, rule, precedence));
  }

  protected alternative({ elements }: Alternative): Piece {
    if (elements.length === 0) return this.step(new Edge(EdgeKind.Epsilon));
    if (elements.length === 1) return this.element(elements[0]);
    // Loops, here and in `block`, take half the stack that `map` would for each level of subrules.
    const pieces = [];
    for (let i = 0; i < elements.length; i++) pieces.push(this.element(elements[i]));
    return this.sequence(pieces);
  }

  /** A piece that is a single step leads straight into the next; any other is joined to it by an epsilon edge. */
  protected sequence(pieces: readonly Piece[]): Piece {
    let direct = true;
    for (let i = 0; i < pieces.length - 1; i++) {
      const { entry, exit, last, exitIsDirect } = pieces[i];
      direct &&= exitIsDirect;
      if (last && entry.edges[0] === last) {
        last.target = pieces[i + 1].entry;
        discard(exit);
      } else {
        epsilon(exit, pieces[i + 1].entry);
      }
    }
    const { exit, last, lastIsDirect, exitIsDirect } = pieces[pieces.length - 1];
    const { entry } = pieces[0];
    return { entry, exit, last, lastIsDirect: direct && lastIsDirect, exitIsDirect: direct && exitIsDirect };
  }

  private element(element: Element): Piece {
    if (element.kind === "block") return this.place(element, this.block(element));
    return this.place(element, element.kind === "predicate" ? this.predicate(element) : this.leaf(element));
  }

  private place(node: Element | Alternative, piece: Piece): Piece {
    if (this.unit.kind === "parser") this.sites.set(node, piece);
    return piece;
  }

  private predicate(predicate: Predicate): Piece {
    const index = this.predicates.push(predicate) - 1;
    const precedence = precedenceOf(predicate);
    if (precedence !== undefined) return this.step(new Edge(EdgeKind.Precedence, precedence));
    // A dynamic scope is found through the parser, so a predicate that reads only that can be asked in any rule.
    const { text } = predicate.code;
    const readsContext = referencesIn(scanAction(text)).length > scopeReferences(text, this.unit).length;
    return this.step(new Edge(EdgeKind.Predicate, this.rule, index, Number(readsContext)));
  }

  private block({ alternatives, quantifier, greedy }: Block): Piece {
    const pieces = [];
    for (const alternative of alternatives) pieces.push(this.place(alternative, this.alternative(alternative)));
    if (!quantifier && pieces.length === 1) return pieces[0];

    const blockStart = this.state(quantifier ? BLOCK_STARTS[quantifier] : StateKind.BlockStart);
    if (pieces.length > 1 || quantifier === "?") this.decide(blockStart);
    const blockEnd = (blockStart.partner = this.state(StateKind.BlockEnd));
    let exitIsDirect = quantifier === "?" || quantifier === "*";
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      epsilon(blockStart, piece.entry);
      exitIsDirect ||= piece.exitIsDirect;
      // ANTLR drops an alternative's last state, except where that lies beyond a call.
      if (piece.last && piece.lastIsDirect) {
        piece.last.target = blockEnd;
        discard(piece.exit);
      } else {
        epsilon(piece.exit, blockEnd);
      }
    }

    let entry = blockStart;
    let exit = blockEnd;
    let loopBack;
    if (quantifier === "?") {
      addWayOut(blockStart, blockEnd, greedy);
    } else if (quantifier === "*") {
      entry = this.decide(this.state(StateKind.StarLoopEntry));
      exit = this.state(StateKind.LoopEnd);
      loopBack = exit.partner = this.state(StateKind.StarLoopBack);
      epsilon(entry, blockStart);
      addWayOut(entry, exit, greedy);
      epsilon(blockEnd, loopBack);
      epsilon(loopBack, entry);
    } else if (quantifier === "+") {
      loopBack = this.decide(this.state(StateKind.PlusLoopBack));
      exit = this.state(StateKind.LoopEnd);
      exit.partner = loopBack;
      epsilon(blockEnd, loopBack);
      epsilon(loopBack, blockStart);
      addWayOut(loopBack, exit, greedy);
    }
    return { entry, exit, last: undefined, lastIsDirect: false, exitIsDirect, blockStart, loopBack };
  }
}

/** Adds the edge that skips a block or leaves a loop: the last choice when greedy, otherwise the first. */
function addWayOut(decision: State, exit: State, greedy: boolean): void {
  epsilon(decision, exit);
  if (greedy) return;
  decision.nonGreedy = true;
  decision.edges.unshift(...decision.edges.splice(-1));
}
