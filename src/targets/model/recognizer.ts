/** Builds the output model of a compiled lexer or parser. */
import type { Recognizer } from "../../compiler/index.js";
import { Diagnostics } from "../../syntax/diagnostics.js";
import { forEachElement, type Action, type Element, type Predicate, type Unit } from "../../grammar/model.js";
import { baseName } from "../../syntax/source.js";
import { isFilter, rewritesInPlace } from "../../grammar/tree-patterns.js";
import { plainCode, resolveLexerCode } from "./code.js";
import { modelRules } from "./rules.js";
import type { Constant, LexerCode, Model, TreeModel } from "./types.js";

/** `diagnostics` hears of embedded code that no target can render. */
export function modelOf(recognizer: Recognizer, diagnostics: Diagnostics = new Diagnostics()): Model {
  const { unit, tables, automaton } = recognizer;
  const common = {
    name: unit.name,
    grammarName: unit.file.name.text,
    grammarFileName: baseName(unit.file.name.span.source.name),
    doc: unit.file.doc,
    options: unit.options,
    namedActions: namedActionsOf(unit),
    hasOldCode: unit.conventions.isOld && (recognizer.hasCode || unit.actions.length > 0),
    tables,
    tokens: tokensOf(unit),
  };
  if (unit.kind === "parser")
    return { kind: "parser", ...common, ...modelRules(recognizer, diagnostics), tree: treeOf(recognizer) };

  const ruleIndexes = new Map<Element, number>();
  if (automaton.predicates.length + automaton.actions.length > 0) {
    automaton.rules.forEach(({ body }, index) => forEachElement(body, (element) => ruleIndexes.set(element, index)));
  }
  const indexed = (element: Action | Predicate, index: number): LexerCode => ({
    index,
    ruleIndex: ruleIndexes.get(element)!,
    ...resolveLexerCode(element, unit, diagnostics),
  });
  return {
    kind: "lexer",
    ...common,
    channels: Array.from(unit.vocabulary.channels, ([name, value]) => ({ name, value })),
    modes: tables.modeNames.map((name, value) => ({ name, value })).slice(1),
    predicates: automaton.predicates.map(indexed),
    actions: automaton.actions.map(indexed),
  };
}

function treeOf({ unit, automaton }: Recognizer): TreeModel | undefined {
  const filter = isFilter(unit);
  const trials =
    filter && automaton.predicates.some(({ precedence, intrinsic }) => precedence === undefined && !intrinsic);
  return unit.file.tree && { matching: unit.file.tree, filter, inPlace: rewritesInPlace(unit), trials };
}

/** An action with no scope belongs to both halves of a combined grammar. Of two with one name, the later counts. */
function namedActionsOf({ actions, kind }: Unit): Map<string, string> {
  const inScope = actions.filter(({ scope }) => (scope?.text ?? kind) === kind);
  return new Map(inScope.map(({ name, code }) => [name.text, plainCode(code.text)]));
}

function tokensOf({ vocabulary, ruleByName }: Unit): Constant[] {
  return Array.from(vocabulary.names, ([name, value]) => ({ name, value, doc: ruleByName.get(name)?.doc })).filter(
    ({ value }) => value > 0,
  );
}
