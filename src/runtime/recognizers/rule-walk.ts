import type { Token } from "../streams/token.js";
import { Symbols } from "../symbols.js";
import { consumes, Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import { ParserRuleContext, TerminalNode } from "../tree/nodes.js";
import type { Parser } from "./parser.js";

class Frame extends ParserRuleContext {
  constructor(
    parent: ParserRuleContext | null,
    invokingState: number,
    private readonly rule: number,
    readonly precedence: number,
  ) {
    super(parent, invokingState);
  }

  override get ruleIndex(): number {
    return this.rule;
  }
}

/**
 * Follows a rule straight through the ATN, up to the first token that does not fit: no actions, listeners or recovery.
 *
 * Tree patterns and syntactic predicates use this and not `ParserInterpreter`. They need to stop at an error, to begin
 * in the middle of another walk, and to add little to the bundle of a generated parser.
 */
export class RuleWalk {
  /** @param parser A stand-in. It shows the walk's place to the predictor, and says whether nodes get children. */
  constructor(readonly parser: Parser) {}

  /** The rule's node; or null, with the parser at the state that failed. `outer` becomes the node's parent. */
  walk(rule: number, outer: ParserRuleContext | null): ParserRuleContext | null {
    const { parser } = this;
    const { atn, tokenStream: input, buildParseTrees: builds } = parser;
    const { data } = atn;
    let frame = this.#enter(new Frame(outer, -1, rule, 0));
    let last: Token | null = null;
    for (let state = atn.ruleStarts[rule]; ;) {
      parser.state = state;
      const edge = atn.edges[state];
      const kind = atn.edgeKind(state);
      if (atn.kinds[state] === StateKind.RuleStop) {
        frame.stop = last;
        if (frame.invokingState < 0) return frame;
        if (builds) frame.parent!.addChild(frame);
        state = atn.target(frame.invokingState);
        parser.context = frame = frame.parent as Frame;
        parser.$precedence = frame.precedence;
      } else if (atn.edgeCount(state) > 1) {
        const alt = this.decide(state);
        if (alt === 0) return null;
        if (builds && alt === 1 && atn.isOperatorLoop(state)) {
          frame.stop = last;
          frame = this.#makeOperand(frame);
        }
        state = atn.target(state, alt - 1);
      } else if (kind === EdgeKind.Call) {
        frame = this.#enter(new Frame(frame, state, data[edge + Edge.Second], data[edge + Edge.Third]));
        state = data[edge + Edge.First];
      } else {
        if (consumes(kind)) {
          const type = input.LA(1);
          if (!this.fits(edge, type)) return null;
          if (builds) frame.addChild(new TerminalNode((last = input.LT(1)!), frame));
          if (type !== Symbols.EOF) input.consume();
        } else if (kind === EdgeKind.Predicate) {
          const context = data[edge + Edge.Third] ? frame : null;
          if (!parser.sempred(context, data[edge + Edge.First], data[edge + Edge.Second])) return null;
        }
        state = atn.target(state);
      }
    }
  }

  /** The alternative to take, from 1; or 0 to fail. */
  protected decide(state: number): number {
    const { atn, interpreter, tokenStream, context } = this.parser;
    return interpreter.adaptivePredict(tokenStream, atn.decisions[state], context);
  }

  protected fits(edge: number, type: number): boolean {
    const { atn } = this.parser;
    return atn.matches(edge, type, atn.maxTokenType);
  }

  #enter(frame: Frame): Frame {
    const { parser } = this;
    if (parser.buildParseTrees) frame.start = parser.getCurrentToken();
    parser.$precedence = frame.precedence;
    return (parser.context = frame);
  }

  /** Puts a new node of the same call above `operand`. */
  #makeOperand(operand: Frame): Frame {
    const frame = new Frame(operand.parent, operand.invokingState, operand.ruleIndex, operand.precedence);
    frame.start = operand.start;
    operand.parent = frame;
    operand.invokingState = this.parser.atn.ruleStarts[operand.ruleIndex];
    frame.addChild(operand);
    return (this.parser.context = frame);
  }
}
