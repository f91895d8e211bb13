/** Reads the small parts of a syntax tree, which are the same in every version. */
import type { SyntaxNode } from "../../syntax/tree.js";
import { NONE } from "../build.js";
import type { Block, Code, Name, NamedAction, Option, OptionValue, Rule } from "../model.js";

const VALUE_KINDS: Partial<Record<SyntaxNode["kind"], OptionValue["kind"]>> = {
  literal: "string",
  string: "string",
  character: "string",
  integer: "integer",
  action: "code",
};

export function readName(node: SyntaxNode): Name;
export function readName(node: SyntaxNode | undefined): Name | undefined;
export function readName(node: SyntaxNode | undefined): Name | undefined {
  if (node?.kind !== "DottedName") return node && { text: node.value, span: node };
  return { text: node.children.map(({ value }) => value).join(""), span: node };
}

/** A predicate's `?` is not part of its code. */
export function readCode(node: SyntaxNode): Code;
export function readCode(node: SyntaxNode | undefined): Code | undefined;
export function readCode(node: SyntaxNode | undefined): Code | undefined {
  if (node?.kind !== "predicate") return readName(node);
  return { text: node.value, span: node.source.span(node.start, node.end - "?".length) };
}

export function readOption({ children: [name, , value] }: SyntaxNode): Option {
  return { name: readName(name), value: value && { kind: VALUE_KINDS[value.kind] ?? "name", ...readName(value) } };
}

/** Of `Options` or `ElementOptions`. */
export function readOptions(list: SyntaxNode | undefined): readonly Option[] {
  return list?.whole("Option").map(readOption) ?? NONE;
}

/** Those of all the `options` sections of a file, a rule or a subrule. */
export function optionsIn(owner: SyntaxNode): readonly Option[] {
  return owner.child("Options") ? owner.whole("Options").flatMap(readOptions) : NONE;
}

export function actionsIn(owner: SyntaxNode): readonly NamedAction[] {
  if (!owner.child("NamedAction")) return NONE;
  return owner.whole("NamedAction").map((action) => {
    const [name, scope] = action.all("name").reverse();
    return { scope: readName(scope), name: readName(name), code: readCode(action.child("action")!) };
  });
}

export function catchesIn(owner: SyntaxNode): Rule["catches"] {
  return owner.all("Catch").map(({ children: [, parameter, code] }) => ({
    parameter: readCode(parameter),
    code: readCode(code),
  }));
}

export function readQuantifier(node: SyntaxNode | undefined): Block["quantifier"] {
  return node?.children[0].kind as Block["quantifier"];
}
