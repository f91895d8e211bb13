/** Prints ASTs of any depth. A list of roots prints as its members, and no tree as none. */
import { CommonErrorNode, type CommonTree, escapeWhitespace, type Vocabulary } from "../../runtime/index.js";
import { type Colors, stdout } from "../output.js";
import { spanField, typeName } from "./tokens.js";
import { writeIndented } from "./tree.js";
import { printable, toJson } from "../text.js";
import { rootsOf, traverse } from "../../library/traverse.js";

/** One node a line: its type, and its text unless the type tells it. */
export function printAstIndented(ast: CommonTree | null, vocabulary: Vocabulary, colors: Colors): void {
  traverse(rootsOf(ast), (node, depth) => {
    const { type, text = "" } = node;
    const name = typeName(type, vocabulary);
    let line = `${printable(name)} ${colors.green(toJson(text))}`;
    if (node instanceof CommonErrorNode) line = colors.red(`error: ${toJson(text)}`);
    else if (name === `'${text}'`) line = colors.green(printable(name));
    else if (name === text || name === "EOF") line = colors.cyan(printable(name));
    writeIndented(depth, line, colors);
    return node.children;
  });
}

/** One line, as `toStringTree` gives it but with line breaks and tabs escaped. */
export function printAstLisp(ast: CommonTree | null): void {
  stdout.writeExactLine(escapeWhitespace(ast?.toStringTree() ?? ""));
}

/** Writes the list of roots as a JSON array, without a line break. */
export function printAstJson(ast: CommonTree | null, vocabulary: Vocabulary): void {
  const enter = (node: CommonTree, _depth: number, index: number): readonly CommonTree[] => {
    const isError = node instanceof CommonErrorNode;
    const what = isError ? '"error":true' : `"token":${toJson(typeName(node.type, vocabulary))}`;
    const token = isError ? node.start : node.token;
    const place = token && token.line > 0 ? `"line":${token.line},"column":${token.column},` : "";
    const text = toJson(node.text ?? "");
    stdout.write(`${index > 0 ? "," : ""}{${what},"text":${text},${place}${spanField(node.span)},"children":[`);
    return node.children;
  };
  stdout.write("[");
  traverse(rootsOf(ast), enter, () => stdout.write("]}"));
  stdout.write("]");
}
