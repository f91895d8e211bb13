/** The TypeScript and JavaScript targets, for Brocket's runtime. */
import type { Target } from "../target.js";
import { renderLexer } from "./lexer.js";
import type { Rendered } from "./module.js";
import { ParserNames } from "./names.js";
import { renderParser } from "./parser.js";
import { Source, type Dialect } from "./source.js";
import { renderListener, renderVisitor } from "./walkers.js";

export const typeScript: Target = targetOf(["ts"]);

/** ES modules, each with its declarations. */
export const javaScript: Target = targetOf(["js", "d.ts"]);

function targetOf(dialects: readonly Dialect[]): Target {
  return (model, options) => {
    const files = (stem: string, render: (out: Source) => Rendered): ReturnType<Target> =>
      dialects.map((dialect) => ({ name: `${stem}.${dialect}`, ...render(new Source(dialect)) }));
    if (model.kind === "lexer") return files(model.name, (out) => renderLexer(out, model, options));

    const names = new ParserNames(model);
    const { name, grammarName } = model;
    return [
      ...files(name, (out) => renderParser(out, model, names, options)),
      ...(options.listener ? files(`${grammarName}Listener`, (out) => renderListener(out, model, names, options)) : []),
      ...(options.visitor ? files(`${grammarName}Visitor`, (out) => renderVisitor(out, model, names, options)) : []),
    ];
  };
}
