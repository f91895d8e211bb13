/** Renders listeners and visitors: for each an interface, and a class that implements all of it. */
import type { ContextClass, ParserModel } from "../model/types.js";
import type { TargetFile, TargetOptions } from "../target.js";
import type { ParserNames } from "./names.js";
import { Source } from "./source.js";

const TREE = "org.antlr.v4.runtime.tree";

export class WalkerRenderer {
  constructor(
    private readonly model: ParserModel,
    private readonly names: ParserNames,
    private readonly options: TargetOptions,
  ) {}

  listeners(): TargetFile[] {
    const { Override, ParseTreeListener, ParserRuleContext, TerminalNode, ErrorNode } = this.names.types;
    const [listener, base] = [this.names.walker("Listener"), this.names.walker("BaseListener")];
    const baseImports = ["org.antlr.v4.runtime.ParserRuleContext", `${TREE}.ErrorNode`, `${TREE}.TerminalNode`];
    return [
      this.file(listener, [`${TREE}.ParseTreeListener`], (out) => {
        out.line(`/** Hears of each node in a tree from {@link ${this.names.self}}. */`);
        out.block(`public interface ${listener} extends ${ParseTreeListener} {`, () => {
          this.forEachEvent((stem, parameter, subject) => {
            out.gap();
            out.line(`/** Called before the children of ${subject}. */`);
            out.line(`void enter${stem}(${parameter});`);
            out.line(`/** Called after the children of ${subject}. */`);
            out.line(`void exit${stem}(${parameter});`);
          });
        });
      }),
      this.file(base, baseImports, (out) => {
        const method = (head: string): void => out.line(`@${Override} public void ${head} {}`);
        out.line(`/** A {@link ${listener}} that does nothing. Override the methods that you need. */`);
        out.block(`public class ${base} implements ${listener} {`, () => {
          this.forEachEvent((stem, parameter) => {
            method(`enter${stem}(${parameter})`);
            method(`exit${stem}(${parameter})`);
          });
          out.gap();
          method(`enterEveryRule(${ParserRuleContext} ctx)`);
          method(`exitEveryRule(${ParserRuleContext} ctx)`);
          method(`visitTerminal(${TerminalNode} node)`);
          method(`visitErrorNode(${ErrorNode} node)`);
        });
      }),
    ];
  }

  visitors(): TargetFile[] {
    const { Override, ParseTreeVisitor, AbstractParseTreeVisitor } = this.names.types;
    const [visitor, base] = [this.names.walker("Visitor"), this.names.walker("BaseVisitor")];
    // The type parameter must not hide the parser's class.
    const T = this.names.self === "T" ? "R" : "T";
    return [
      this.file(visitor, [`${TREE}.ParseTreeVisitor`], (out) => {
        out.line(`/** Computes a {@code ${T}} for each node in a tree from {@link ${this.names.self}}. */`);
        out.block(`public interface ${visitor}<${T}> extends ${ParseTreeVisitor}<${T}> {`, () => {
          this.forEachEvent((stem, parameter, subject) => {
            out.gap();
            out.line(`/** Visits ${subject}. */`);
            out.line(`${T} visit${stem}(${parameter});`);
          });
        });
      }),
      this.file(base, [`${TREE}.AbstractParseTreeVisitor`], (out) => {
        out.line(`/** A {@link ${visitor}} that visits each node's children. Override the methods that you need. */`);
        out.block(
          `public class ${base}<${T}> extends ${AbstractParseTreeVisitor}<${T}> implements ${visitor}<${T}> {`,
          () => {
            this.forEachEvent((stem, parameter) => {
              // The cast keeps the call from the overload for a rule named `children`.
              const node = stem === "Children" ? `(${TREE}.RuleNode) ctx` : "ctx";
              out.line(`@${Override} public ${T} visit${stem}(${parameter}) { return visitChildren(${node}); }`);
            });
          },
        );
      }),
    ];
  }

  private file(name: string, imports: readonly string[], write: (out: Source) => void): TargetFile {
    const usable = imports.filter((path) => !path.endsWith(`.${this.names.self}`));
    const out = new Source(name, this.model, this.options, usable);
    write(out);
    return out.toFile();
  }

  private forEachEvent(write: (stem: string, parameter: string, subject: string) => void): void {
    const { names } = this;
    names.events.forEach((stem, context) =>
      write(stem, `${names.self}.${names.class(context)} ctx`, describe(context)),
    );
  }
}

function describe({ rule, label }: ContextClass): string {
  return `a node of ${label === undefined ? "" : `the alternative {@code ${label}} of `}the rule {@code ${rule.name}}`;
}
