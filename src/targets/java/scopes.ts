/**
 * Renders ANTLR 3's dynamic scopes. The model keeps a scope's attributes in the context of each rule that opens it. Java
 * needs one type for them all, so they move to a class, which has ANTLR 3's name: `Symbols_scope`.
 */
import type { Declaration } from "../../grammar/checks/declarations.js";
import { localName } from "../../grammar/dynamic-scopes.js";
import type { ParserModel, RuleSignature } from "../model/types.js";
import { KEYWORDS } from "./reserved.js";
import type { Source } from "./source.js";
import { identifier, typeOf } from "./syntax.js";

/** The parser's field that finds the entries of a scope. */
export function scopeField(scope: string): string {
  return `${identifier(scope)}$scope`;
}

/** The field, in its scope's class, of the attribute that the model calls `local`. */
export function attributeName(scope: string, local: string): string {
  const name = identifier(local.slice(localName(scope, "").length));
  return KEYWORDS.has(name) ? `${name}_` : name;
}

/** Those that stay in the rule's context. */
export function ownAttributes({ attributes, scopes = [] }: RuleSignature): Declaration[] {
  return attributes.filter((attribute) => !scopes.some((scope) => isIn(scope, attribute)));
}

export function writeScopes(out: Source, { rules }: ParserModel): void {
  const signatures = rules.map(({ signature }) => signature);
  for (const scope of new Set(signatures.flatMap(({ scopes = [] }) => scopes))) {
    const openers = signatures.filter(({ scopes }) => scopes?.includes(scope));
    const entry = `${identifier(scope)}_scope`;
    out.gap();
    out.block(`protected static class ${entry} {`, () => {
      for (const attribute of openers[0].attributes.filter((each) => isIn(scope, each))) {
        const { name, initializer } = attribute;
        out.line(`${typeOf(attribute)} ${attributeName(scope, name)}${initializer ? ` = ${initializer}` : ""};`);
      }
    });
    const finder = out.support("BrocketScope");
    const values = ["this", `${entry}::new`, ...openers.map(({ index }) => index)];
    out.line(`private final ${finder}<${entry}> ${scopeField(scope)} = new ${finder}<>(${values.join(", ")});`);
    out.gap();
  }
}

function isIn(scope: string, { name }: Declaration): boolean {
  return name.startsWith(localName(scope, ""));
}
