export { InPlaceTreeBuilder, TreeBuilder } from "./builder.js";
export { TreeErrorStrategy } from "./error-strategy.js";
export { CommonTreeNodeStream } from "./node-stream.js";
export { nodeOf } from "./node-tokens.js";
export type { TreeInterpreter } from "./tree-interpreter.js";
export { TreeFilterParser, TreeParser } from "./tree-parser.js";
