/** Renders the listener and the visitor. */
import type { ContextClass, ParserModel } from "../model/types.js";
import { Module } from "./module.js";
import { moduleName, type ParserNames } from "./names.js";

export function renderListener(model: ParserModel, names: ParserNames): string {
  const doc = `Hears of each node of a tree from ${names.parser}, as a walker enters and leaves it.`;
  return renderWalker(model, names, names.listener, "ParseTreeListener", doc, (out, context) => {
    for (const event of ["enter", "exit"]) {
      out.def(`${event}${names.listenerStems.get(context)}(self, ctx: ${names.path(context)}) -> None`, []);
    }
  });
}

export function renderVisitor(model: ParserModel, names: ParserNames): string {
  const doc = `Visits a tree from ${names.parser}. Each method visits the node's children, until it is overridden.`;
  return renderWalker(model, names, names.visitor, "ParseTreeVisitor", doc, (out, context) => {
    const stem = names.visitorStems.get(context);
    out.def(`visit${stem}(self, ctx: ${names.path(context)}) -> typing.Any`, ["return self.visitChildren(ctx)"]);
  });
}

function renderWalker(
  model: ParserModel,
  names: ParserNames,
  name: string,
  base: string,
  doc: string,
  writeMethods: (out: Module, context: ContextClass) => void,
): string {
  const out = new Module();
  out.heading(model.grammarFileName);
  out.paragraph(["import typing"]);
  // Programs that import a star from this module get the runtime's names with it, as they do from ANTLR's.
  out.paragraph(["import antlr4", "from antlr4 import *"]);
  out.importSiblings([{ module: moduleName(model.name), names: names.parser }]);
  out.class(name, `antlr4.${base}`, doc, () => names.heard.forEach((context) => writeMethods(out, context)));
  return out.toString();
}
