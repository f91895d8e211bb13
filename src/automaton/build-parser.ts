/** Builds a parser's automaton, whose edges match token types. */
import { tokenType, type Element, type Unit } from "../grammar/model.js";
import { EdgeKind } from "../runtime/tables/atn-format.js";
import { IntervalSet } from "../runtime/interval-set.js";
import { Symbols } from "../runtime/symbols.js";
import { Edge, type Automaton } from "./automaton.js";
import { Builder, type Leaf, type Piece } from "./builder.js";
import { precedenceOf } from "./rewrite.js";

/** The unit must have passed its checks. */
export function buildParser(unit: Unit): Automaton {
  return new ParserBuilder(unit).build();
}

class ParserBuilder extends Builder {
  build(): Automaton {
    this.buildRules();
    // ANTLR's automata end with a state for "after EOF", although the format stores no edge to it.
    this.state();
    return this.finish();
  }

  protected leaf(element: Leaf): Piece {
    switch (element.kind) {
      case "rule":
        return this.call(element.name, precedenceOf(element));
      case "set":
        return this.step(Edge.ofSet(new IntervalSet(element.members.map((m) => this.typeOf(m))), element.negated));
      case "wildcard":
        return this.step(new Edge(EdgeKind.Wildcard));
      case "action":
        return this.step(new Edge(EdgeKind.Action, this.rule, -1));
      default:
        return this.step(new Edge(EdgeKind.Atom, this.typeOf(element)));
    }
  }

  private typeOf(element: Element): number {
    return tokenType(this.unit.vocabulary, element) ?? Symbols.INVALID;
  }
}
