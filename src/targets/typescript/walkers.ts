/**
 * Renders the base classes of listeners and visitors. Their callbacks are optional methods, which exist only as types:
 * a subclass may then define each as a method or as a property, and an instance carries none that it does not use.
 */
import type { ContextClass, ParserModel } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { type Rendered, sibling, writeBanner } from "./module.js";
import type { ParserNames } from "./names.js";
import type { Source } from "./source.js";
import { quote } from "./syntax.js";

const GENERAL_CALLBACKS = {
  visitTerminal: "antlr.TerminalNode",
  visitErrorNode: "antlr.ErrorNode",
  enterEveryRule: "antlr.ParserRuleContext",
  exitEveryRule: "antlr.ParserRuleContext",
};

export function renderListener(out: Source, model: ParserModel, names: ParserNames, options: TargetOptions): Rendered {
  writeBanner(out, model);
  if (out.hasTypes) out.line(`import type * as antlr from ${quote(options.runtime)};`);
  const contexts = importContexts(out, names, sibling(model.name, options));
  out.line(`/** Hears of each node as a walker enters and leaves it. Define the methods that you need. */`);
  out.class(names.listener, out.typed(" implements antlr.ParseTreeListener"), () => {
    for (const context of contexts) {
      const parameters = [{ name: "ctx", type: names.class(context) }];
      for (const event of ["enter", "exit"]) {
        out.line(`/** Called on ${event === "enter" ? "entering" : "leaving"} ${describe(context)}. */`);
        out.signature({ name: `${event}${names.listenerStems.get(context)}?`, parameters, returns: "void" });
      }
      out.gap();
    }
    for (const [name, type] of Object.entries(GENERAL_CALLBACKS)) {
      out.method({ name, parameters: [{ name: "_node", type }], returns: "void" }, "");
    }
  });
  return { text: out.toString() };
}

export function renderVisitor(out: Source, model: ParserModel, names: ParserNames, options: TargetOptions): Rendered {
  writeBanner(out, model);
  out.line(`import * as antlr from ${quote(options.runtime)};`);
  const contexts = importContexts(out, names, sibling(model.name, options));
  const generic = out.typed("<Result>");
  out.line(`/** Computes a result for a tree. A node for which you define no method has its children visited. */`);
  out.class(names.visitor, `${generic} extends antlr.AbstractParseTreeVisitor${generic}`, () => {
    for (const context of contexts) {
      const parameters = [{ name: "ctx", type: names.class(context) }];
      out.line(`/** Visits ${describe(context)}. */`);
      out.signature({ name: `visit${names.visitorStems.get(context)}?`, parameters, returns: "Result" });
    }
  });
  return { text: out.toString() };
}

/** Imports the classes that have callbacks to declare, and returns them. JavaScript has none. */
function importContexts(out: Source, names: ParserNames, parserFile: string): readonly ContextClass[] {
  const contexts = out.hasTypes ? names.heard : [];
  const classes = contexts.map((context) => names.class(context));
  if (classes.length > 0) out.block("import type {", () => out.list(classes), `} from ${parserFile};`);
  out.gap();
  return contexts;
}

function describe({ rule, label }: ContextClass): string {
  return `a node of ${label === undefined ? "" : `the alternative \`${label}\` of `}rule \`${rule.name}\``;
}
