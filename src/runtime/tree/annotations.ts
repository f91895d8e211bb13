import { ParserRuleContext, type ParseTree } from "./nodes.js";

/** A value for each node, such as what a listener has computed for it. It keeps no node alive. */
export class ParseTreeProperty<Value> {
  readonly #values: WeakMap<ParseTree, Value> = new WeakMap();

  get(node: ParseTree): Value | undefined {
    return this.#values.get(node);
  }

  set(node: ParseTree, value: Value): void {
    this.#values.set(node, value);
  }

  /** Java's name for `set`. */
  put(node: ParseTree, value: Value): void {
    this.set(node, value);
  }

  /** Returns the value that the node had. */
  removeFrom(node: ParseTree): Value | undefined {
    const value = this.get(node);
    this.#values.delete(node);
    return value;
  }
}

/** As a grammar's `contextSuperClass`, makes each node keep the number of its alternative, and print as `rule:2`. */
export class RuleContextWithAltNum extends ParserRuleContext {
  #altNumber: number = 0;

  override getAltNumber(): number {
    return this.#altNumber;
  }

  override setAltNumber(altNumber: number): void {
    this.#altNumber = altNumber;
  }
}
