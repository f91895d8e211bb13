import { consumes, Edge, EdgeKind, StateKind } from "../../tables/atn-format.js";
import { InputMismatchException } from "../../recognizers/exceptions.js";
import { Parser } from "../../recognizers/parser.js";
import { ParserATNSimulator } from "../../engine/predictor.js";
import type { TokenStream } from "../../streams/token-stream.js";
import { ParserRuleContext } from "../../tree/nodes.js";
import type { Vocabulary } from "../../vocabulary.js";

class PatternNode extends ParserRuleContext {
  constructor(
    private readonly rule: number,
    parent: ParserRuleContext | null,
    invokingState: number,
  ) {
    super(parent, invokingState);
  }

  override get ruleIndex(): number {
    return this.rule;
  }
}

/**
 * Parses a pattern's tokens by the grammar of `host`, with its bypass alternatives. Throws at the first error. Predicates
 * count as true.
 *
 * Every parser can compile patterns, so every bundle has this file. That is why it walks the automaton itself, which is
 * enough for a line of text without errors, and leaves `ParserInterpreter` out.
 */
export function parsePattern(host: Parser, tokens: TokenStream, startRule: number): ParserRuleContext {
  const atn = host.getATNWithBypassAlts();

  // The class is made here because `Parser` imports this module, and does not exist yet when it is loaded.
  const parser = new (class extends Parser {
    readonly grammarFileName: string = host.grammarFileName;
    readonly ruleNames: string[] = host.ruleNames;
    readonly vocabulary: Vocabulary = host.vocabulary;
  })(tokens);
  parser.interpreter = new ParserATNSimulator(parser, atn);

  function call(rule: number, invokingState: number, precedence: number): ParserRuleContext {
    const caller = parser.context;
    const start = atn.ruleStarts[rule];
    const isRecursive = atn.operatorLoops[rule] >= 0;
    const newNode = (): PatternNode => new PatternNode(rule, caller, invokingState);
    if (isRecursive) parser.enterRecursionRule(newNode(), start, rule, precedence);
    else parser.enterRule(newNode(), start, rule);

    for (let state = start; atn.kinds[state] !== StateKind.RuleStop;) {
      parser.state = state;
      const decision = atn.edgeCount(state) > 1 ? atn.decisions[state] : -1;
      const alt = decision < 0 ? 1 : parser.interpreter.adaptivePredict(tokens, decision, parser.context);
      if (atn.isOperatorLoop(state) && alt === 1) parser.pushNewRecursionContext(newNode(), start, rule);
      follow(state, atn.edges[state] + (alt - 1) * Edge.Size);
      state = atn.target(state, alt - 1);
    }

    const node = parser.context!;
    if (isRecursive) parser.unrollRecursionContexts(caller);
    else parser.exitRule();
    return node;
  }

  function follow(state: number, edge: number): void {
    const kind: EdgeKind = atn.data[edge + Edge.Kind];
    if (kind === EdgeKind.Call) call(atn.data[edge + Edge.Second], state, atn.data[edge + Edge.Third]);
    else if (!consumes(kind)) return;
    else if (atn.matches(edge, tokens.LA(1), atn.maxTokenType)) parser.match(tokens.LA(1));
    else throw new InputMismatchException(parser);
  }

  return call(startRule, -1, 0);
}
