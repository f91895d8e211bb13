/**
 * The modules that are written beside a recognizer that needs more than ANTLR's runtime has. Each is some of the files in
 * `support/`, joined. Their names and text are the same for every grammar, so the grammars in a folder share them.
 */
import type { Model } from "../model/types.js";
import type { TargetFile } from "../target.js";
import { Module } from "./module.js";
import { SUPPORT } from "./support.generated.js";
import { quote } from "./syntax.js";

export interface SupportModule {
  readonly name: string;
  readonly summary: string;
  /** Each after those that it imports. */
  readonly parts: readonly string[];
  /** The public names, which are also in scope for the author's code. */
  readonly exports: readonly string[];
}

export const AST: SupportModule = {
  name: "brocket_ast",
  summary: "Abstract syntax trees, and what builds them.",
  parts: ["nodes", "errors", "adaptor", "plan", "frame", "template", "builder"],
  exports: [
    ...["CommonErrorNode", "CommonTree", "CommonTreeAdaptor"],
    ...["RewriteCardinalityException", "RewriteEarlyExitException", "RewriteEmptyStreamException"],
  ],
};

export const TREES: SupportModule = {
  name: "brocket_trees",
  summary: "Tree parsers, and the stream of nodes that they read.",
  parts: ["node_stream", "node_tokens", "tree_parser", "tree_builder", "tree_filter"],
  exports: ["CommonTreeNodeStream", "TreeErrorStrategy", "TreeFilterParser", "TreeParser", "nodeOf"],
};

export const INTRINSICS: SupportModule = {
  name: "brocket_intrinsics",
  summary: "The built-in actions and predicates of ANTLR 2 and 3 grammars. Only generated code calls them.",
  parts: ["lexer_trial", "parser_trial", "lookahead", "scopes", "lexer_attributes", "token_text"],
  exports: [],
};

export const SUPPORT_MODULES: readonly SupportModule[] = [AST, TREES, INTRINSICS];

const DOCSTRING = /^"""([^]*?)"""\n/;
const IMPORT = /^(?:if TYPE_CHECKING:\n +)?(?:from (\S+) )?import (.*)\n/gm;

/** The support modules that one generated module imports. */
export class Support {
  private readonly used: Set<SupportModule>;

  constructor(model: Model) {
    const { ast, tree } = model.kind === "parser" ? model : {};
    this.used = new Set(tree ? [AST, TREES] : ast ? [AST] : []);
  }

  /** How generated code names something of a module's, which is then imported. */
  path(module: SupportModule, name: string): string {
    this.used.add(module);
    return `${module.name}.${name}`;
  }

  /** Whether the imports bring this name into scope. */
  provides(name: string): boolean {
    return this.modules.some(({ exports }) => exports.includes(name));
  }

  private get modules(): SupportModule[] {
    return SUPPORT_MODULES.filter((module) => this.used.has(module));
  }

  files(): TargetFile[] {
    return this.modules.map((module) => ({ name: `${module.name}.py`, text: textOf(module) }));
  }

  writeImports(out: Module): void {
    out.importSiblings(
      this.modules.flatMap(({ name, exports }) => [
        { module: name },
        ...(exports.length > 0 ? [{ module: name, names: "*" }] : []),
      ]),
    );
  }
}

function textOf(module: SupportModule): string {
  const plain = new Set<string>();
  /** By the module that they come from. */
  const [outer, siblings] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
  const note = (_line: string, from: string | undefined, names: string): string => {
    const owner = SUPPORT_MODULES.find(({ parts }) => parts.some((part) => from === `.${part}`));
    if (from === undefined) plain.add(names);
    else if (owner !== module && from !== "__future__") {
      const [imports, source] = owner ? [siblings, owner.name] : [outer, from];
      const needed = names.split(", ").filter((name) => name !== "TYPE_CHECKING");
      imports.set(source, new Set([...(imports.get(source) ?? []), ...needed]));
    }
    return "";
  };
  const sections = module.parts.map((part) => {
    const source = SUPPORT[`${part}.py`];
    const heading = DOCSTRING.exec(source)![1].trim().replace(/^/gm, "# ").replace(/ $/gm, "");
    return `${heading}\n\n\n${source.replace(DOCSTRING, "").replace(IMPORT, note).trim()}\n`;
  });
  const listed = (imports: Map<string, Set<string>>): { module: string; names: string }[] =>
    [...imports.keys()].sort().map((from) => ({ module: from, names: [...imports.get(from)!].sort().join(", ") }));

  const out = new Module();
  out.heading(undefined, module.summary);
  out.paragraph([
    ...[...plain].sort().map((name) => `import ${name}`),
    ...listed(outer).map(({ module: from, names }) => `from ${from} import ${names}`),
  ]);
  out.importSiblings(listed(siblings));
  if (module.exports.length > 0) out.collection("__all__ = [", module.exports.map(quote), "]");
  return [out.toString(), ...sections].join("\n\n");
}
