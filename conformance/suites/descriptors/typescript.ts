import { format } from "node:util";
import { runInNewContext } from "node:vm";
import { callRule, classLoader, type LexerClass, type ParserClass, runtime } from "../../drivers/typescript/modules.js";
import type { Outcome, Project, Target } from "./descriptor.js";

/** Only stops a case that hangs. */
const TIME_LIMIT_MILLISECONDS = 60_000;

/** What the placeholders may use, and the Java types that the grammars name directly. */
const DECLARATIONS = `
  declare const antlr: typeof import("brocket/runtime");
  declare function write(value: unknown): void;
  declare function assert(condition: boolean): void;
  type int = number;`;

export const target: Target = {
  templates: new URL("TypeScript.stg", import.meta.url),
  dumpsCache: false,
  async run(projects, options) {
    const outcomes = projects.map(runCapturing);
    if (!options.typecheck) return outcomes;
    const { typecheck } = await import("../../drivers/typescript/typecheck.js");
    const typeErrors = typecheck(
      projects.map(({ files }) => files),
      DECLARATIONS,
    );
    return outcomes.map((outcome, i) => ({ ...outcome, faults: [...outcome.faults, ...typeErrors[i]] }));
  },
};

/** The runtime's own listeners print to the console, so that is where a case's errors are read. */
function runCapturing(project: Project): Outcome {
  const outcome = { output: "", errors: "", faults: [] as string[] };
  const write = (value: unknown): void => void (outcome.output += String(value));
  const { log, error } = console;
  console.log = (...values) => write(`${format(...values)}\n`);
  console.error = (...values) => void (outcome.errors += `${format(...values)}\n`);
  try {
    runInNewContext(
      "run()",
      { run: () => run(project, write) },
      { displayErrors: false, timeout: TIME_LIMIT_MILLISECONDS },
    );
  } catch (thrown) {
    outcome.faults.push(format(thrown).split("\n").slice(0, 4).join("\n  "));
  } finally {
    Object.assign(console, { log, error });
  }
  return outcome;
}

function run({ descriptor, files, flags, ...names }: Project, write: (value: unknown) => void): void {
  const load = classLoader(files, { antlr: runtime, write, assert });
  const lexer = new (load<LexerClass>(names.lexer))(runtime.CharStream.fromString(descriptor.input));
  const tokens = new runtime.CommonTokenStream(lexer);
  if (names.parser === undefined) {
    tokens.fill();
    for (const token of tokens.getTokens()) write(`${String(token)}\n`);
    return;
  }

  const parser = new (load<ParserClass>(names.parser))(tokens);
  if (flags.has("showDiagnosticErrors")) parser.addErrorListener(new runtime.DiagnosticErrorListener());
  if (flags.has("notBuildParseTree")) parser.buildParseTrees = false;
  const mode = flags.get("predictionMode") ?? "LL";
  assert(Object.hasOwn(runtime.PredictionMode, mode), `there is no prediction mode ${mode}`);
  parser.interpreter.predictionMode = runtime.PredictionMode[mode as "LL"];
  assertWellFormed(callRule(parser, descriptor.start));
}

function assertWellFormed(tree: runtime.ParserRuleContext): void {
  const pending = [tree];
  for (let node; (node = pending.pop());) {
    for (const child of node.children) {
      assert(child.parent === node, "a node of the tree has the wrong parent");
      if (child instanceof runtime.ParserRuleContext) pending.push(child);
    }
  }
}

function assert(condition: boolean, message = "an assertion in the grammar failed"): void {
  if (!condition) throw new Error(message);
}
