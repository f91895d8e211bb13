/** Works out which template renders which kind of node, and reports the templates and parameters that fit nothing. */
import { Bytecode } from "stringtemplate4ts";
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { instructionsOf, isCall, parametersOf, type Program } from "./code.js";
import type { Code } from "./group.js";
import { BUILT_INS, builtInNamed, type Kind, type Kinds } from "./kinds.js";
import { suggest } from "./problems.js";

export interface Binding {
  readonly code: Code;
  /** The kinds that share the template through aliases. It may use the attributes of any. */
  readonly kinds: readonly Kind[];
  /** By parameter: the child of an AST node that it stands for. The last parameter also takes the later children. */
  readonly positions: ReadonlyMap<string, { readonly start: number; readonly end: number }>;
}

export function bind(program: Program, kinds: Kinds, diagnostics: Diagnostics): Map<Kind, Binding> {
  const rendered = new Map<Code, Kind[]>();
  for (const name of new Set(program.templateNames)) {
    const [kind, code] = [kinds.byName.get(name), program.group.lookupTemplate(name)!];
    if (kind) rendered.set(code, [...(rendered.get(code) ?? []), kind]);
  }
  const called = calledNames(program);
  checkNames(program, kinds, called, diagnostics);

  const bindings = new Map<Kind, Binding>();
  for (const [code, own] of rendered) {
    const binding = { code, kinds: own, positions: kinds.isAst ? positionsOf(code, kinds) : new Map() };
    const attributes = own.flatMap((kind) => [...kind.attributes.keys()]);
    const strangers = parametersOf(code).filter(
      ({ name, isOptional }) =>
        !isOptional && !attributes.includes(name) && !builtInNamed(name) && !binding.positions.has(name),
    );
    // `field(f)` in `<fields:field()>` is a helper, although a rule has its name.
    if (strangers.length > 0 && own.every(({ name }) => called.has(name))) continue;
    for (const { name } of strangers) {
      diagnostics
        .report("UNKNOWN_TEMPLATE_ATTRIBUTE", program.parameterSpan(code, name), program.ownerOf(code), name)
        .hint(suggest(name, [...attributes, ...BUILT_INS]));
    }
    for (const kind of own) bindings.set(kind, binding);
  }
  return bindings;
}

/** The names that a template other than their own calls. */
function calledNames(program: Program): Set<string> {
  return new Set(
    program.codes.flatMap((code) =>
      instructionsOf(code)
        .filter(isCall)
        .map(({ text }) => text.replace(/^\//, ""))
        .filter((name) => name !== program.ownerOf(code)),
    ),
  );
}

function checkNames(program: Program, kinds: Kinds, called: ReadonlySet<string>, diagnostics: Diagnostics): void {
  const computesNames = program.codes.some((code) =>
    instructionsOf(code).some(({ op }) => op === Bytecode.INSTR_NEW_IND),
  );
  for (const group of program.group.family) {
    const aliases = [...group.definitions].filter(([name, { code }]) => name !== program.ownerOf(code));
    const aliased = new Set(aliases.map(([, { code }]) => program.ownerOf(code)));
    for (const [name, { span }] of group.definitions) {
      if (called.has(name) || aliased.has(name)) continue;
      const kind = kinds.byName.get(name);
      if (kind?.sort === "token" && kinds.skipped.has(name)) {
        diagnostics
          .report("TEMPLATE_FOR_SKIPPED_TOKEN", span, name)
          .hint("write -> channel(HIDDEN) instead of -> skip");
      }
      if (kind) continue;
      // An imported group may have helpers to spare, and a computed name may be any: there only a near miss counts.
      const untaken = [...kinds.byName.keys()].filter((other) => !program.group.isDefined(other));
      if (group !== program.group || computesNames) {
        const isSpelledOut = program.group.family.some(({ file }) => file.text.includes(`"${name}"`));
        const similar = untaken.filter((other) => other[0] === name[0] || other.toLowerCase() === name.toLowerCase());
        if (isSpelledOut || !didYouMean(name, similar)) continue;
      }
      diagnostics
        .report("TEMPLATE_MATCHES_NOTHING", span, name, kinds.isAst ? "token" : "rule, label or token")
        .hint(didYouMean(name, kinds.byName.keys()) ?? suggest(name, untaken.reverse()));
    }
  }
}

/** An AST has no labels, so a parameter in lower case that is not built in stands for the child at its position. */
function positionsOf(code: Code, kinds: Kinds): Binding["positions"] {
  const names = parametersOf(code).flatMap(({ name }) => (builtInNamed(name) ? [] : name));
  const isPositional = (name: string): boolean =>
    /^[a-z]/.test(name) && !kinds.byName.has(name) && !didYouMean(name, ["children"]);
  return new Map(
    names.flatMap((name, start) =>
      isPositional(name) ? [[name, { start, end: start === names.length - 1 ? Infinity : start + 1 }] as const] : [],
    ),
  );
}
