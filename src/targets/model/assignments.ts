/** Tells a `$` reference that is assigned to from one that is read, which targets guard against an unmatched label. */
import type { Chunk, Code } from "./types.js";

/** Strings and comments, in any target's language. After a dot, `#` begins a private name of JavaScript's. */
const NOT_CODE = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[^]*?\*\/|(?:\/\/(?!=)|(?<!\.)#).*/g;
const OPERATOR_AFTER = /(?:\s*(?:[-+*/%&|^]|\*\*|\/\/|<<|>>>?|&&|\|\||\?\?)?=(?![=>])|[ \t]*(?:\+\+|--))/y;
/** Not the end of `i++`, and not an operator for something that the reference only leads to. */
const STEP_BEFORE = /(?<=(?<![\w)\]\0])(?:\+\+|--)[ \t]*\0)(?![.[])/y;

/** The indexes of the references in `code` that are the target of an assignment, `++` or `--`. */
export function assignedIn(code: readonly (string | object)[]): number[] {
  const parts = code.map((chunk) => (typeof chunk === "string" ? chunk : "\0"));
  const text = parts.join("").replace(NOT_CODE, ({ length }) => " ".repeat(length));
  let end = 0;
  return parts.flatMap((part, i) => {
    OPERATOR_AFTER.lastIndex = STEP_BEFORE.lastIndex = end += part.length;
    const isCode = typeof code[i] !== "string" && text[end - 1] === "\0";
    return isCode && (OPERATOR_AFTER.test(text) || STEP_BEFORE.test(text)) ? i : [];
  });
}

/** Marks those references as `assigned`. `refuse` hears of each that stands for no variable. */
export function markAssignments(code: Code, walksTree: boolean, refuse: (reference: string) => void): Code {
  const marked = code.map((chunk) =>
    typeof chunk !== "string" && "value" in chunk && chunk.value
      ? { ...chunk, value: markAssignments(chunk.value, walksTree, refuse) }
      : chunk,
  );
  for (const i of assignedIn(code)) {
    const chunk = marked[i] as Exclude<Chunk, string>;
    // Such a chunk is a whole statement, so the operator belongs to the next.
    if ("value" in chunk && chunk.value) continue;
    const computed = computedName(chunk, walksTree);
    if (computed === undefined) marked[i] = { ...chunk, assigned: true };
    else refuse(computed);
  }
  return marked;
}

/** How the grammar spells a reference whose value is worked out from others. */
function computedName(chunk: Exclude<Chunk, string>, walksTree: boolean): string | undefined {
  switch (chunk.kind) {
    case "label":
      return walksTree && !chunk.field.rule ? `$${chunk.field.name}` : undefined;
    case "tree":
      return chunk.field && `$${chunk.field.name}.tree`;
    case "tokenProperty":
      return chunk.property === "int" ? `$${chunk.field.name}.int` : undefined;
    case "nodeProperty": {
      const { node, property } = chunk;
      const isChild = node.kind === "child";
      const isField = property === "ctx" ? isChild : (property === "start" || property === "stop") && !walksTree;
      return isField ? undefined : `$${isChild ? `${node.field.name}.` : ""}${property}`;
    }
    case "maker":
    case "attribute":
      return undefined;
  }
}
