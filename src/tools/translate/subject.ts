import type { Piece } from "./text.js";

/** What a property lookup gives for a name that means nothing. A property that merely has no value is undefined. */
export const NO_SUCH_PROPERTY = Symbol("no such property");

/** A node as templates see it. */
export abstract class Subject {
  /** What writing it gives. */
  abstract get output(): Piece;
  /** For messages: what it is, and where in the input. */
  abstract get description(): string;
  abstract get propertyNames(): string[];
  abstract property(name: string): unknown;
  abstract childrenBetween(start: number, end: number): unknown;
  /** Makes the node an error of the input. Returns false if the caller has no way to be told of those. */
  abstract refuse(message: string): boolean;
}
