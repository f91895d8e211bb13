/** Corrects the instructions that StringTemplate compiles a template to. */
import { Bytecode, ConditionalContext, PrimaryContext } from "stringtemplate4ts";
import { instructionsOf } from "./code.js";
import type { Code } from "./group.js";

type Tree = NonNullable<Code["tree"]>;

/**
 * In a condition, parentheses only group. The compiler makes text of a value in them, and even "false" is true.
 * `definition` is the tree of the template that the code is part of.
 */
export function repairConditions(code: Code, definition: Tree): void {
  const conversions = instructionsOf(code).filter(({ op }) => op === Bytecode.INSTR_TOSTR);
  if (conversions.length === 0) return;
  const grouped = new Set<string>();
  const visit = (tree: Tree, isInCondition: boolean): void => {
    const inner = isInCondition && tree instanceof PrimaryContext && tree.LPAREN().length === 1 && tree.expr();
    if (inner) grouped.add(`${inner.start!.start}-${inner.stop!.stop}`);
    for (let i = 0; i < tree.getChildCount(); i++) {
      visit(tree.getChild(i) as Tree, isInCondition || tree instanceof ConditionalContext);
    }
  };
  visit(definition, false);
  for (const { address } of conversions) {
    const { start, stop } = code.sourceMap[address]!;
    if (grouped.has(`${start}-${stop}`)) code.instructions[address] = Bytecode.INSTR_NOOP;
  }
}

/** Addresses and the numbers of strings have 16 bits, and the compiler lets them wrap around. */
export function isTooLarge(code: Code): boolean {
  if (code.strings.length > 0x10000) return true;
  return code.codeSize > 0xffff && instructionsOf(code).some(({ op }) => op === Bytecode.INSTR_BRF);
}
