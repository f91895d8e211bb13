/** Lowers what is particular to ANTLR 3 in parser and tree rules. */
import type { TemplateAtom } from "../../grammar/ast/model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { mapElements, mapRewrites } from "../lowering/transform.js";
import {
  elementsIn,
  forEachElement,
  type Block,
  type Code,
  type Element,
  type GrammarFile,
  type Rule,
} from "../../grammar/model.js";
import { attributesOf, declarationsOf, localName } from "../../grammar/dynamic-scopes.js";
import { parseDeclarations } from "../../grammar/checks/declarations.js";

const CATCH = /^\s*catch\s*\(([^)]*)\)\s*\{([^]*)\}\s*$/;
const CODE_SPELLINGS = /\\[^]|\$(\w+)\.(?=(\w+)\b(?!\())|\$(\w+)(?=\s*=(?!=))/g;

export function lowerParser(file: GrammarFile, types: ReadonlyMap<string, number>, diagnostics: Diagnostics): Rule[] {
  const catches = defaultCatches(file);
  return file.rules
    .filter(({ kind }) => kind === "parser")
    .map((rule) => {
      const lowered = lowerCode(declareScopes({ ...rule, body: nameLiterals(rule.body, types) }, file, diagnostics));
      return rule.catches.length > 0 || rule.helper ? lowered : { ...lowered, catches };
    });
}

/** The rule with the attributes of its scopes as locals. */
function declareScopes(rule: Rule, file: GrammarFile, diagnostics: Diagnostics): Rule {
  if (!rule.scopes) return rule;
  const scopes = rule.scopes.flatMap((scope) => {
    const { text, span } = scope.name;
    const known = [scope, ...(file.scopes ?? []), ...file.rules.flatMap((other) => other.scopes ?? [])];
    const declared = known.find(({ name, attributes }) => name.text === text && attributes);
    if (!declared) diagnostics.report("UNKNOWN_DYNAMIC_SCOPE", span, text).hint(`declare it: scope ${text} {…}`);
    return declared ?? [];
  });
  const locals = scopes.flatMap(({ name: scope, attributes }) =>
    declarationsOf(attributes).flatMap((text) =>
      parseDeclarations(text).map(({ name, type, initializer }, i, all) => {
        // In `int a, b` the type is shared.
        const declared = `${type ?? all[0].type ?? ""} ${localName(scope.text, name)}`;
        const written = /^\s*\w+\s*:(?!:)/.test(text) ? `${localName(scope.text, name)}: ${type}` : declared;
        return initializer === undefined ? written : `${written} = ${initializer}`;
      }),
    ),
  );
  return { ...rule, scopes, locals: locals.length > 0 ? { text: locals.join(", "), span: rule.name.span } : undefined };
}

/** In a rewrite, a literal that the alternative does not match makes a new node of the token that it is an alias of. */
function nameLiterals(body: Block, types: ReadonlyMap<string, number>): Block {
  const alternatives = body.alternatives.flatMap(
    (alternative) => nameLiteralsIn({ ...body, alternatives: [alternative] }, types).alternatives,
  );
  return { ...body, alternatives };
}

function nameLiteralsIn(body: Block, types: ReadonlyMap<string, number>): Block {
  const matched = new Set<string>();
  forEachElement(body, (element) => element.kind === "literal" && matched.add(element.text));
  const atom = (part: TemplateAtom): TemplateAtom => {
    if (part.kind !== "token" || !part.name.startsWith("'") || matched.has(part.name)) return part;
    const alias = [...types].find(([name, type]) => type === types.get(part.name) && !name.startsWith("'"));
    return alias ? { ...part, name: alias[0] } : part;
  };
  return mapRewrites(body, atom);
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
 * A rule may put its own name before its attributes: `$expr.value` is `$value`, unless the alternative calls `expr`. A label
 * may be assigned to, which parentheses make plain code. And `\%` is `%`, which would otherwise start a template.
 */
function lowerCode(rule: Rule): Rule {
  const { text: own } = rule.name;
  const attributes = attributesOf(rule);
  const labels = new Set<string | undefined>();
  forEachElement(rule.body, ({ label }) => label && labels.add(label.name.text));
  const lower = (code: Code, isCalled = false): Code => {
    const text = code.text.replace(
      CODE_SPELLINGS,
      (written, qualifier?: string, member?: string, assigned?: string) => {
        if (written === "\\%") return "%";
        if (labels.has(assigned)) return `(${written})`;
        return qualifier === own && !isCalled && attributes.includes(member!) ? "$" : written;
      },
    );
    return text === code.text ? code : { ...code, text };
  };

  const alternatives = rule.body.alternatives.flatMap((alternative) => {
    const block: Block = { ...rule.body, alternatives: [alternative] };
    const isCalled = elementsIn(block).some((one) => one.kind === "rule" && one.name === own && !one.label);
    const inAlternative = (code: Code): Code => lower(code, isCalled);
    const inPart = <Part extends Element | TemplateAtom>(part: Part): Part => {
      if ("code" in part) return { ...part, code: inAlternative(part.code) };
      return "arguments" in part && part.arguments ? { ...part, arguments: inAlternative(part.arguments) } : part;
    };
    return mapRewrites(mapElements(block, inPart), inPart, inAlternative).alternatives;
  });
  return {
    ...rule,
    body: { ...rule.body, alternatives },
    actions: rule.actions.map((action) => ({ ...action, code: lower(action.code) })),
    catches: rule.catches.map((clause) => ({ ...clause, code: lower(clause.code) })),
    finally: rule.finally && lower(rule.finally),
  };
}
