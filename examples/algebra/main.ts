// Parses a program into an AST, simplifies that, and evaluates it. Run it with `npm run example:algebra [-- FILE]`.
import { readFileSync } from "node:fs";
import { astOf, CharStream, CommonTokenStream, CommonTreeNodeStream } from "brocket/runtime";
import { AlgebraLexer } from "../../build/algebra/AlgebraLexer.js";
import { AlgebraParser } from "../../build/algebra/AlgebraParser.js";
import { Evaluate } from "../../build/algebra/Evaluate.js";
import { Simplify } from "../../build/algebra/Simplify.js";

const text = readFileSync(process.argv[2] ?? new URL("box.txt", import.meta.url), "utf8");
const parser = new AlgebraParser(new CommonTokenStream(new AlgebraLexer(CharStream.fromString(`${text}\n`))));
const parsed = astOf(parser.program());
if (parser.numberOfSyntaxErrors > 0) process.exit(1);
console.log(`parsed:     ${parsed?.toStringTree() ?? ""}`);

const simplified = new Simplify(new CommonTreeNodeStream(parsed)).downup();
console.log(`simplified: ${simplified?.toStringTree() ?? ""}`);

const evaluator = new Evaluate(new CommonTreeNodeStream(simplified));
const { printed } = evaluator.program();
if (evaluator.numberOfSyntaxErrors > 0) process.exit(1);
console.log(`printed:    ${printed.join(" ")}`);
