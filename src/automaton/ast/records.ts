import { NONE } from "../../runtime/ast/plan.js";

/** The `code` and `strings` of a plan. Equal records, and equal strings, are stored once. */
export class PlanRecords {
  readonly code: number[] = [];
  readonly strings: string[] = [];
  /** The names of the node classes. */
  readonly classNames: Set<string> = new Set();
  private readonly addresses = new Map<string, number>();
  private readonly indexes = new Map<string, number>();

  record(...numbers: number[]): number {
    const key = numbers.join();
    if (!this.addresses.has(key)) this.addresses.set(key, this.code.push(...numbers) - numbers.length);
    return this.addresses.get(key)!;
  }

  list(numbers: readonly number[]): number {
    return this.record(numbers.length, ...numbers);
  }

  string(text: string): number {
    if (!this.indexes.has(text)) this.indexes.set(text, this.strings.push(text) - 1);
    return this.indexes.get(text)!;
  }

  nodeClass(name: string | undefined): number {
    if (name === undefined) return NONE;
    this.classNames.add(name);
    return this.string(name);
  }
}
