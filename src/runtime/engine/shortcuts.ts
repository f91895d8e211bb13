import { StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { grow } from "./arrays.js";
import { oneTokenSets } from "./one-token.js";
import { PairMap } from "./pair-map.js";

/** What is known of one token at one choice. 0: nothing, or the token is an error there. */
export const enum Shortcut {
  /** The rule itself can read the token. */
  InRule = 1,
  /** It cannot, but the rule can end. */
  PastEnd = 2,
  /** The rest, shifted right by this, is the alternative that the token alone decides on, or 0. */
  AltShift = 2,
  MaxAlt = 0x3fff,
}

/** In `rows`: the state has a row for each precedence. */
const BY_PRECEDENCE = -1;

/**
 * Makes most choices one lookup: for each state where a parser chooses, a row with a cell for each token type, filled on
 * demand. The cell answers both error recovery's check before the choice and the choice itself.
 */
export class Shortcuts {
  /** Row 0 stays empty, and stands in for all that are not made yet. */
  cells: Uint16Array;
  /** The length of the rows made so far. */
  used: number;
  private readonly width: number;
  /** By ATN state: the offset of its row. */
  readonly rows: Int32Array;
  readonly rowsByPrecedence: PairMap = new PairMap();
  /** By decision: see `oneTokenSets`. */
  private readonly tests: (Int32Array | null | undefined)[];

  constructor(private readonly atn: ATN) {
    this.width = this.used = atn.maxTokenType + 2;
    this.cells = new Uint16Array(this.width);
    this.rows = new Int32Array(atn.stateCount);
    this.tests = new Array(atn.decisionStates.length).fill(undefined);
  }

  get byteSize(): number {
    return this.cells.byteLength + this.rowsByPrecedence.byteSize;
  }

  get(state: number, precedence: number, token: number): number {
    let row = this.rows[state];
    if (row === BY_PRECEDENCE) row = this.rowsByPrecedence.get(state, precedence);
    return (token + 1) >>> 0 < this.width ? this.cells[row + token + 1] : 0;
  }

  /** Adds to what is known, and tells whether that took more memory. */
  add(state: number, precedence: number, token: number, shortcut: number): boolean {
    if ((token + 1) >>> 0 >= this.width) return false;
    const size = this.byteSize;
    if (this.rows[state] === 0) this.rows[state] = this.dependsOnPrecedence(state) ? BY_PRECEDENCE : this.addRow();
    let row = this.rows[state];
    if (row === BY_PRECEDENCE) {
      row = this.rowsByPrecedence.get(state, precedence) || this.addRow();
      this.rowsByPrecedence.set(state, precedence, row);
    }
    this.cells[row + token + 1] |= shortcut;
    return this.byteSize > size;
  }

  /** Whether `state` chooses whether to apply an operator, or which. */
  dependsOnPrecedence(state: number): boolean {
    const { atn } = this;
    const loop = atn.operatorLoops[atn.rules[state]];
    return loop >= 0 && (decisionStateAt(atn, state) === loop || state === atn.target(loop));
  }

  oneTokenSets(decision: number): Int32Array | null {
    const known = this.tests[decision];
    return known !== undefined
      ? known
      : (this.tests[decision] = oneTokenSets(this.atn, this.atn.decisionStates[decision]));
  }

  private addRow(): number {
    this.used += this.width;
    if (this.used > this.cells.length) this.cells = grow(this.cells, this.used);
    return this.used - this.width;
  }
}

/** The end of a `*` loop's body makes the same decision as the loop's entry. */
export function decisionStateAt(atn: ATN, state: number): number {
  return atn.kinds[state] === StateKind.StarLoopBack ? atn.target(state) : state;
}
