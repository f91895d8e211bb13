import type { ParserRuleContext } from "../tree/nodes.js";
import { Node, type ParserDfa, Target } from "./parser-dfa.js";

/** A walk through the DFA with the parser's real stack, which it reads no further than it must. */
export class FullWalk {
  /** @param context The innermost rule whose caller the walk has not looked at. */
  constructor(
    private readonly dfa: ParserDfa,
    private context: ParserRuleContext | null,
  ) {}

  step(state: number, token: number): number {
    return this.settle(this.dfa.next(state, token));
  }

  /** Supplies frames for as long as `target` waits for them. */
  settle(target: number): number {
    const { dfa } = this;
    while (target < Target.Error) {
      const node = Target.Error - target;
      const kind: Node = dfa.nodes.data[node];
      if (kind !== Node.Pending && kind !== Node.Frame) break;
      const frame = dfa.atn.invocation(this.context);
      this.context = frame === null ? null : frame.parent;
      target = dfa.next(node, frame === null ? -1 : frame.invokingState);
    }
    return target;
  }
}
