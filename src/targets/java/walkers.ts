/** Renders listeners and visitors: for each an interface, and a class that implements all of it. */
import type { ParserModel } from "../model/types.js";
import type { TargetFile, TargetOptions } from "../target.js";
import type { ParserNames } from "./names.js";
import { Source } from "./source.js";
import { identifier } from "./syntax.js";

const TREE = "org.antlr.v4.runtime.tree";
const BASE_IMPORTS = ["org.antlr.v4.runtime.ParserRuleContext", `${TREE}.ErrorNode`, `${TREE}.TerminalNode`];

export function renderWalkers(model: ParserModel, names: ParserNames, options: TargetOptions): TargetFile[] {
  const { self, listener, visitor, types } = names;
  const events = Array.from(names.events, ([context, stem]) => {
    const alternative = context.label === undefined ? "" : `the alternative {@code ${context.label}} of `;
    const subject = `a node of ${alternative}the rule {@code ${context.rule.name}}`;
    return { stem, method: `${stem}(${self}.${names.class(context)} ctx)`, subject };
  });
  const files: TargetFile[] = [];
  const file = (name: string, imports: string[], doc: string, head: string, paragraphs: string[][]): void => {
    const usable = imports.filter((path) => !path.endsWith(`.${self}`));
    const out = new Source(name, model, options, usable);
    out.line(`/** ${doc} */`);
    out.block(`public ${head} {`, () => paragraphs.forEach((lines) => out.paragraph(lines)));
    files.push(out.toFile());
  };

  if (options.listener) {
    const declarations = events.map(({ method, subject }) => [
      `/** Called before the children of ${subject}. */`,
      `void enter${method};`,
      `/** Called after the children of ${subject}. */`,
      `void exit${method};`,
    ]);
    const doc = `Hears of each node in a tree from {@link ${self}}.`;
    const head = `interface ${listener} extends ${types.ParseTreeListener}`;
    file(listener, [`${TREE}.ParseTreeListener`], doc, head, declarations);

    const base = identifier(`${model.grammarName}BaseListener`);
    const baseDoc = `A {@link ${listener}} that does nothing. Override the methods that you need.`;
    const empty = (method: string): string => `@${types.Override} public void ${method} {}`;
    const both = (method: string): string[] => [`enter${method}`, `exit${method}`];
    const leaves = [`visitTerminal(${types.TerminalNode} node)`, `visitErrorNode(${types.ErrorNode} node)`];
    file(base, BASE_IMPORTS, baseDoc, `class ${base} implements ${listener}`, [
      events.flatMap(({ method }) => both(method)).map(empty),
      [...both(`EveryRule(${types.ParserRuleContext} ctx)`), ...leaves].map(empty),
    ]);
  }

  if (options.visitor) {
    // The type parameter must not hide the parser's class.
    const T = self === "T" ? "R" : "T";
    const declarations = events.map(({ method, subject }) => [`/** Visits ${subject}. */`, `${T} visit${method};`]);
    const doc = `Computes a {@code ${T}} for each node in a tree from {@link ${self}}.`;
    const head = `interface ${visitor}<${T}> extends ${types.ParseTreeVisitor}<${T}>`;
    file(visitor, [`${TREE}.ParseTreeVisitor`], doc, head, declarations);

    const base = identifier(`${model.grammarName}BaseVisitor`);
    const baseDoc = `A {@link ${visitor}} that visits each node's children. Override the methods that you need.`;
    const baseHead = `class ${base}<${T}> extends ${types.AbstractParseTreeVisitor}<${T}> implements ${visitor}<${T}>`;
    const methods = events.map(({ stem, method }) => {
      // The cast keeps the call from the overload for a rule named `children`.
      const node = stem === "Children" ? `(${TREE}.RuleNode) ctx` : "ctx";
      return `@${types.Override} public ${T} visit${method} { return visitChildren(${node}); }`;
    });
    file(base, [`${TREE}.AbstractParseTreeVisitor`], baseDoc, baseHead, [methods]);
  }
  return files;
}
