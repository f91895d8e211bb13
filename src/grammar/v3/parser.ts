/** Lowers what is particular to ANTLR 3 in parser and tree rules. */
import type { TemplateAtom, TemplatePart } from "../ast-model.js";
import type { Diagnostics } from "../diagnostics.js";
import { mapElements } from "../lowering/transform.js";
import { forEachElement, type Block, type Code, type GrammarFile, type Rule } from "../model.js";
import { declareScopes } from "./scopes.js";

const CATCH = /^\s*catch\s*\(([^)]*)\)\s*\{([^]*)\}\s*$/;

export function lowerParser(file: GrammarFile, types: ReadonlyMap<string, number>, diagnostics: Diagnostics): Rule[] {
  const catches = defaultCatches(file);
  return file.rules
    .filter(({ kind }) => kind === "parser")
    .map((rule) => {
      const lowered = lowerCode(declareScopes({ ...rule, body: nameLiterals(rule.body, types) }, file, diagnostics));
      return rule.catches.length > 0 || rule.helper ? lowered : { ...lowered, catches };
    });
}

/** In a rewrite, a literal that the rule does not match makes a new node of the token that it is an alias of. */
function nameLiterals(body: Block, types: ReadonlyMap<string, number>): Block {
  const matched = new Set<string>();
  forEachElement(body, (element) => element.kind === "literal" && matched.add(element.text));
  const atom = (part: TemplateAtom): TemplateAtom => {
    if (part.kind !== "token" || !part.name.startsWith("'") || matched.has(part.name)) return part;
    const alias = [...types].find(([name, type]) => type === types.get(part.name) && !name.startsWith("'"));
    return alias ? { ...part, name: alias[0] } : part;
  };
  const rename = (part: TemplatePart): TemplatePart => {
    if (part.kind === "tree") return { ...part, root: atom(part.root), children: part.children.map(rename) };
    return part.kind === "block" ? { ...part, parts: part.parts.map(rename) } : atom(part);
  };
  const inBlock = (block: Block): Block => ({
    ...block,
    alternatives: block.alternatives.map((alternative) => ({
      ...alternative,
      elements: alternative.elements.map((element) => (element.kind === "block" ? inBlock(element) : element)),
      rewrites: alternative.rewrites?.map((rewrite) => ({ ...rewrite, template: rewrite.template.map(rename) })),
    })),
  });
  return inBlock(body);
}

/** `@rulecatch { catch (E e) {…} … }` gives its clauses to every rule that has none. */
function defaultCatches({ actions }: GrammarFile): Rule["catches"] {
  const code = actions.find(({ name, scope }) => name.text === "rulecatch" && scope?.text !== "lexer")?.code;
  if (!code) return [];
  return code.text.split(/(?<=\})(?=\s*catch\s*\()/).flatMap((clause) => {
    const [, parameter, handler] = CATCH.exec(clause) ?? [];
    return parameter === undefined ? [] : { parameter: { ...code, text: parameter }, code: { ...code, text: handler } };
  });
}

/**
 * A rule may put its own name before its attributes: `$expr.value` is `$value`, unless the alternative calls `expr`. And
 * `\%` is `%`, which would otherwise start a template.
 */
function lowerCode(rule: Rule): Rule {
  const { text: own } = rule.name;
  const lower = (code: Code, isCalled: boolean): Code => {
    const unqualified = code.text.replace(/\\[^]|\$(\w+)\.(?=\w+\b(?!\())/g, (text, name?: string) => {
      if (text === "\\%") return "%";
      return name === own && !isCalled ? "$" : text;
    });
    return unqualified === code.text ? code : { ...code, text: unqualified };
  };
  const alternatives = rule.body.alternatives.flatMap((alternative) => {
    const block: Block = { ...rule.body, alternatives: [alternative] };
    let isCalled = false;
    forEachElement(
      block,
      (element) => (isCalled ||= element.kind === "rule" && element.name === own && !element.label),
    );
    return mapElements(block, (element) => {
      if (element.kind === "action" || element.kind === "predicate")
        return { ...element, code: lower(element.code, isCalled) };
      return element.kind === "rule" && element.arguments
        ? { ...element, arguments: lower(element.arguments, isCalled) }
        : element;
    }).alternatives;
  });
  return {
    ...rule,
    body: { ...rule.body, alternatives },
    actions: rule.actions.map((action) => ({ ...action, code: lower(action.code, false) })),
    catches: rule.catches.map((clause) => ({ ...clause, code: lower(clause.code, false) })),
    finally: rule.finally && lower(rule.finally, false),
  };
}
