/** Renders what the classes of lexers and parsers have in common. */
import type { Model, TreeModel } from "../model/types.js";
import { withoutTrailingNulls } from "../names.js";
import { asExpression } from "../statements/braces.js";
import type { Callback } from "../statements/code.js";
import type { TargetOptions } from "../target.js";
import { writeFieldAliases } from "./antlr4.js";
import { Constants } from "./constants.js";
import { belongsInConstructor } from "./members.js";
import type { RecognizerModule } from "./module.js";
import { localClassName } from "./names.js";
import { packTables } from "./pack.js";
import type { Source } from "./source.js";
import { identifier, quote, variablesIn } from "./syntax.js";

/** The runtime's classes that a recognizer extends, is given, and predicts with. */
const PARTS = {
  lexer: { base: "Lexer", input: "CharStream", simulator: "LexerATNSimulator" },
  parser: { base: "Parser", input: "TokenStream", simulator: "ParserATNSimulator" },
  tree: { base: "TreeParser", input: "CommonTreeNodeStream", simulator: "ParserATNSimulator" },
  filter: { base: "TreeFilterParser", input: "CommonTreeNodeStream", simulator: "ParserATNSimulator" },
};

/** Writes the recognizer's class, with `methods` after the members that every recognizer has. */
export function writeRecognizer(
  file: RecognizerModule,
  model: Model,
  options: TargetOptions,
  methods: () => void,
): void {
  const out = file.body;
  const self = localClassName(model.name);
  const exported = identifier(model.name);
  const tree = model.kind === "parser" ? model.tree : undefined;
  const { base, input, simulator } = PARTS[tree ? (tree.filter ? "filter" : "tree") : model.kind];
  const constants = new Constants(out, model);
  const own = file.namedAction("members");
  const isStatements = own !== "" && belongsInConstructor(own, file.header, out.hasTypes);
  const members = (): void => {
    constants.writeMembers();
    writeNames(out, model, self, options);
    if (tree) writeTreeSettings(out, tree);
    out.gap();
    if (!isStatements) out.embed(own);
    out.gap();
    out.method({ name: "constructor", parameters: [{ name: "input", type: `antlr.${input}` }] }, () => {
      out.line("super(input);");
      out.line(`this.interpreter = new antlr.${simulator}(this, ${self}._ATN);`);
      if (options.forceAtn && model.kind === "parser") out.line("this.interpreter.forcePrediction = true;");
      if (isStatements) out.statements(own);
    });
    methods();
    if (!out.hasTypes) writeFieldAliases(out, model.kind, isStatements ? "" : own);
  };
  out.doc(model.doc);
  out.class(self, ` extends ${file.classOption("superClass", `antlr.${base}`, "base")}`, members, self === exported);
  constants.writeNamespace(self, self === exported);
  if (self !== exported) out.line(`export { ${self} as ${exported} };`);
  out.gap();
}

/** Goes at the end of the file, out of a reader's way. */
export function writeTables(out: Source, { name, tables }: Model, { caches }: TargetOptions): void {
  if (!out.hasCode) return;
  out.gap();
  out.line(`let $atn${out.typed(": antlr.ATN | undefined")};`);
  out.line(`const $tables = "${packTables(tables.atn)}";`);
  if (caches?.has(name)) out.line(`const $cache = "${caches.get(name)}";`);
}

function writeNames(out: Source, model: Model, self: string, { caches }: TargetOptions): void {
  const { literalNames, symbolicNames, ruleNames, channelNames, modeNames } = model.tables;
  const lists: [name: string, type: string, values: readonly (string | null)[]][] = [
    ["literalNames", "(string | null)[]", withoutTrailingNulls(literalNames)],
    ["symbolicNames", "(string | null)[]", withoutTrailingNulls(symbolicNames)],
    ["ruleNames", "string[]", ruleNames],
  ];
  if (model.kind === "lexer")
    lists.push(["channelNames", "string[]", channelNames], ["modeNames", "string[]", modeNames]);
  for (const [name, type, values] of lists) {
    const head = `static ${out.typed("readonly ")}${name}${out.typed(`: ${type}`)}`;
    if (out.hasCode) out.block(`${head} = [`, () => out.list(values.map(quote)), "];");
    else out.line(`${head};`);
  }
  const vocabulary = `new antlr.Vocabulary(${self}.literalNames, ${self}.symbolicNames)`;
  out.field("static readonly vocabulary", "antlr.Vocabulary", vocabulary);

  const getter = (modifiers: string, name: string, returns: string, value: string): void =>
    out.method({ modifiers, name, returns }, `return ${value};`);
  out.gap();
  const atn = "new antlr.ATN(antlr.unpackTables($tables))";
  const trained = caches?.has(model.name) ? `antlr.withTraining(${atn}, $cache)` : atn;
  getter("static get", "_ATN", "antlr.ATN", `($atn ??= ${trained})`);
  getter("static get", "_serializedATN", "number[]", "Array.from(antlr.unpackTables($tables))");
  getter("get", "grammarFileName", "string", quote(model.grammarFileName));
  for (const [name, type] of lists) getter("get", name, type, `${self}.${name}`);
  getter("get", "vocabulary", "antlr.Vocabulary", `${self}.vocabulary`);
}

/** Writes the method by which the runtime runs the author's code. */
export function writeCallbacks(out: Source, name: "sempred" | "action", callbacks: readonly Callback[]): void {
  if (callbacks.length === 0) return;
  const readers = new Set(callbacks.filter(({ text }) => variablesIn(text).has("localContext")));
  const parameters = [
    { name: readers.size > 0 ? "$context" : "_context", type: "antlr.ParserRuleContext | null" },
    { name: "_ruleIndex", type: "number" },
    { name: "$index", type: "number" },
  ];
  out.gap();
  out.method({ modifiers: "override", name, parameters, returns: name === "sempred" ? "boolean" : "void" }, () => {
    out.block("switch ($index) {", () => {
      for (const callback of callbacks) {
        const { index, text, contextClass } = callback;
        out.block(`case ${index}: {`, () => {
          const context = `$context${contextClass ? out.typed(` as ${contextClass}`) : ""}`;
          if (readers.has(callback)) out.line(`const localContext = ${context};`);
          if (name === "sempred") return out.line(`return (${asExpression(text)});`);
          out.statements(text);
          out.line("break;");
        });
      }
    });
    if (name === "sempred") out.line("return true;");
  });
}

/** A tree parser's base class asks for these in its constructor, so they are getters. */
function writeTreeSettings(out: Source, { matching, trials }: TreeModel): void {
  const settings = [...(matching === "prefix" ? ["$matchesPrefixes"] : []), ...(trials ? ["$needsTrials"] : [])];
  for (const name of out.hasCode ? settings : []) {
    out.method({ modifiers: "override get", name, returns: "boolean" }, "return true;");
  }
}
