/** Reads the rewrites after `->` into the model. */
import { isTokenName } from "../../syntax/scanner.js";
import { textOf } from "../../syntax/source.js";
import { partsOf, type ElementParts, type SyntaxNode } from "../../syntax/tree.js";
import type { Rewrite, TemplateAtom, TemplatePart } from "../ast/model.js";
import { readCode, readOptions, readQuantifier } from "./parts.js";

/** Undefined if the alternative has none. */
export function readRewrites(alternative: SyntaxNode): Rewrite[] | undefined {
  if (!alternative.child("Rewrite")) return undefined;
  return alternative.all("Rewrite").map((node) => ({
    span: node,
    predicate: readCode(node.child("predicate")),
    template: readTemplate(node),
  }));
}

function readTemplate(owner: SyntaxNode): TemplatePart[] {
  return owner.all("Element").flatMap((node): TemplatePart[] => {
    const element = partsOf(node);
    const parts = readGroup(element);
    const quantifier = readQuantifier(element.quantifier);
    return quantifier ? [{ kind: "block", span: node, quantifier, parts }] : parts;
  });
}

/** What a quantifier can follow. */
function readGroup(element: ElementParts): TemplatePart[] {
  const { atom } = element;
  if (atom.kind === "Group") return readTemplate(atom);
  if (atom.kind !== "Pattern") return [readAtom(element)];
  const [root, ...children] = readTemplate(atom);
  return [{ kind: "tree", span: atom, root: root as TemplateAtom, children }];
}

function readAtom({ atom: span, options, arguments: args }: ElementParts): TemplateAtom {
  const { kind, value } = span;
  if (kind === "action") return { kind: "code", span, code: readCode(span) };
  if (kind === "LabelReference") return { kind: "label", span, name: span.children[1].value };
  if (kind === "name" && !isTokenName(value)) return { kind: "rule", span, name: value };
  return { kind: "token", span, name: textOf(span), options: readOptions(options), arguments: readCode(args) };
}
