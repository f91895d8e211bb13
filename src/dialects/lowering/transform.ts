/** Rebuilds a rule's body with some elements replaced. */
import type { TemplateAtom, TemplateLabel, TemplatePart } from "../../grammar/ast/model.js";
import type { Block, Code, Element } from "../../grammar/model.js";
import type { Span } from "../../syntax/source.js";

/** Applies `replace` to every element, a subrule's contents before the subrule. The members of sets are left alone. */
export function mapElements(block: Block, replace: (element: Element) => Element | readonly Element[]): Block {
  return mapSequences(block, (elements) => elements.flatMap(replace));
}

/** Applies `replace` to the elements of every alternative, inner ones first. */
export function mapSequences(block: Block, replace: (elements: readonly Element[]) => readonly Element[]): Block {
  const alternatives = block.alternatives.map((alternative) => ({
    ...alternative,
    elements: replace(
      alternative.elements.map((inner) => (inner.kind === "block" ? mapSequences(inner, replace) : inner)),
    ),
  }));
  return { ...block, alternatives };
}

/** Applies `atom` to the leaves of every rewrite, and `predicate` to their predicates. */
export function mapRewrites(
  block: Block,
  atom: (atom: TemplateAtom) => TemplateAtom,
  predicate: (code: Code) => Code = (code) => code,
): Block {
  const part = (old: TemplatePart): TemplatePart => {
    if (old.kind === "tree") return { ...old, root: atom(old.root), children: old.children.map(part) };
    return old.kind === "block" ? { ...old, parts: old.parts.map(part) } : atom(old);
  };
  const label = (name: string, span: Span): string => (atom({ kind: "label", span, name }) as TemplateLabel).name;
  const alternatives = block.alternatives.map((alternative) => ({
    ...alternative,
    elements: alternative.elements.map((inner) =>
      inner.kind === "block" ? mapRewrites(inner, atom, predicate) : inner,
    ),
    rewrites: alternative.rewrites?.map((rewrite) => ({
      ...rewrite,
      predicate: rewrite.predicate && predicate(rewrite.predicate),
      template: rewrite.template.map(part),
      edit: rewrite.edit && { ...rewrite.edit, label: label(rewrite.edit.label, rewrite.span) },
    })),
  }));
  return { ...block, alternatives };
}
