/** Grammar inheritance: a subgrammar is read as if the rules that it does not override were written after its own. */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Class, File } from "./syntax.js";

const KINDS = ["Lexer", "Parser", "TreeParser"] as const;
const VOCABULARY_OPTIONS = ["importVocab", "exportVocab"];

/** A class as written, and where. */
export interface Definition {
  readonly file: File;
  readonly written: Class;
}

/** A class with all that it inherits. */
export interface Grammar extends Class, Definition {
  readonly kind: (typeof KINDS)[number];
  readonly supergrammar?: Definition;
}

/** Undefined, once that has been reported, if a supergrammar is missing or is its own ancestor. */
export function inherit(
  definition: Definition,
  find: (name: string, from: File) => Definition | undefined,
  diagnostics: Diagnostics,
): Grammar | undefined {
  const line = [definition];
  for (;;) {
    const { file, written } = line[line.length - 1];
    const { base } = written;
    const kind = KINDS.find((name) => name === base.text);
    if (kind) {
      const merged = line.map((ancestor) => ancestor.written).reduce(extend);
      return { ...merged, ...definition, kind, supergrammar: line[1] };
    }
    const parent = find(base.text, file);
    if (!parent) {
      diagnostics
        .report("SUPERGRAMMAR_NOT_FOUND", base.span, base.text)
        .hint("name its file too, put it beside this one, or give it with -glib");
      return undefined;
    }
    const isCycle = line.some((ancestor) => ancestor.written === parent.written);
    line.push(parent);
    if (isCycle) {
      diagnostics.report("INHERITANCE_CYCLE", base.span, line.map((each) => each.written.name.text).join(" -> "));
      return undefined;
    }
  }
}

function extend(own: Class, parent: Class): Class {
  const overridden = new Set(own.rules.map(({ name }) => name.text));
  return {
    ...own,
    preamble: own.preamble ?? parent.preamble,
    options: [...parent.options.filter(({ name }) => !VOCABULARY_OPTIONS.includes(name.text)), ...own.options],
    charVocabulary: own.charVocabulary ?? parent.charVocabulary,
    members: own.members ?? parent.members,
    rules: [...own.rules, ...parent.rules.filter(({ name }) => !overridden.has(name.text))],
  };
}
