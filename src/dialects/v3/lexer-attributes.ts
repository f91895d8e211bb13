/** Gives meaning to `$text`, `$type`, `$label.text` and the like in the code of a lexer rule. */
import { spanIn } from "../../grammar/checks/context.js";
import { parseDeclarations } from "../../grammar/checks/declarations.js";
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { intrinsicAction } from "../lowering/built-ins.js";
import { mapElements } from "../lowering/transform.js";
import {
  forEachElement,
  type Block,
  type Code,
  type CodeReference,
  type Element,
  type Rule,
} from "../../grammar/model.js";

const REFERENCE = /\\[^]|\/\/.*|\/\*[^]*?\*\/|\$([A-Za-z_]\w*)(?:\.([A-Za-z_]\w*)\b(?!\())?/g;
const PROPERTIES = ["text", "type", "channel", "line", "pos", "index", "start", "stop", "int"];

/** The rule's body with its code's references resolved, and its labels turned into marks that record what they matched. */
export function resolveAttributes(rule: Rule, diagnostics: Diagnostics): Block {
  const own = rule.name.text;
  const named = new Map<string, Element>();
  forEachElement(rule.body, (element) => {
    if (element.label) named.set(element.label.name.text, element);
    else if (element.kind === "token" && element.name !== own) named.set(element.name, element);
  });
  const declared = [rule.parameters, rule.returns].flatMap((list) => parseDeclarations(list?.text ?? ""));
  const used = new Set<string>();

  const resolve = (code: Code): CodeReference[] =>
    [...code.text.matchAll(REFERENCE)].flatMap(({ 0: text, 1: name, 2: member, index: start }): CodeReference[] => {
      if (name === undefined || declared.some((value) => value.name === name)) return [];
      const element = named.get(name);
      const current = { name: "currentToken", arguments: [{ token: own }] };
      const short = { start, end: start + 1 + name.length };
      const whole = PROPERTIES.includes(member) ? { start, end: start + text.length, property: member } : undefined;
      if (element) {
        used.add(name);
        const kind = element.label?.list
          ? "labelledTokens"
          : isCharacter(element) && !whole
            ? "labelledCharacter"
            : "labelledToken";
        return [{ ...(whole ?? short), intrinsic: { name: kind, arguments: [`${own}.${name}`] } }];
      }
      if (PROPERTIES.includes(name)) return [{ ...short, intrinsic: current, property: name }];
      if (name === own && whole) return [{ ...whole, intrinsic: current }];
      const span = spanIn(code, start + 1, name.length);
      (member
        ? diagnostics.report("REFERENCE_COPIED", span, text)
        : diagnostics.report("UNKNOWN_SIMPLE_ATTRIBUTE", span, name, text)
      ).hint(didYouMean(name, [...named.keys(), ...PROPERTIES]) ?? "for a plain dollar sign write `\\$`");
      return [];
    });

  const resolved = mapElements(rule.body, (element) => {
    const hasCode = element.kind === "action" || element.kind === "predicate";
    return hasCode && element.code.text.includes("$") ? { ...element, references: resolve(element.code) } : element;
  });
  return mapElements(resolved, (element) => {
    const { span, label } = element;
    const name = label?.name.text ?? (element.kind === "token" ? element.name : "");
    const plain = label ? { ...element, label: undefined } : element;
    if (!used.has(name)) return plain;
    const key = `${own}.${name}`;
    const type = element.kind === "token" ? { token: element.name } : 0;
    return [
      intrinsicAction(span, { name: "beginLabel", arguments: [key] }),
      plain,
      intrinsicAction(span, { name: "endLabel", arguments: [key, type] }),
    ];
  });
}

/** The label of one character holds its code, and any other a token. */
function isCharacter(element: Element): boolean {
  return element.kind === "literal" ? element.value.length === 1 : element.kind !== "token";
}
