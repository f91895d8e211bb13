// `-atn`: each rule's automaton in Graphviz's language.
import type { Automaton, Edge, State } from "../../automaton/automaton.js";
import type { Recognizer } from "../../compiler/index.js";
import { EdgeKind, StateKind } from "../../runtime/tables/atn-format.js";
import { IntervalSet } from "../../runtime/interval-set.js";
import { Vocabulary } from "../../runtime/vocabulary.js";
import type { GeneratedFile } from "../../targets/index.js";
import { hex } from "../../syntax/escapes.js";

/** The files are named as ANTLR's: `Calc.expression.dot`, `CalcLexer.NUMBER.dot`. */
export function diagramsOf(recognizer: Recognizer): GeneratedFile[] {
  const { kind, unit, tables, automaton } = recognizer;
  const vocabulary = new Vocabulary([...tables.literalNames], [...tables.symbolicNames]);
  const symbolName = (symbol: number): string => {
    if (symbol < 0) return "EOF";
    return kind === "lexer" ? characterName(symbol) : (vocabulary.getDisplayName(symbol) ?? String(symbol));
  };
  const label = (edge: Edge): string => labelOf(edge, recognizer, symbolName);
  const prefix = kind === "lexer" ? unit.name : unit.file.name.text;
  return tables.ruleNames.map((rule, index) => ({
    name: `${prefix}.${rule}.dot`,
    text: draw(rule, automaton.ruleStarts[index], label),
    source: unit.file.name.span.source.name,
  }));
}

function draw(rule: string, start: State, label: (edge: Edge) => string): string {
  const lines = ["rankdir=LR;", "node [shape=circle, fontsize=11];", "edge [fontsize=11];"];
  const states = new Set([start]);
  for (const { number, kind, decision, edges } of states) {
    if (kind === StateKind.RuleStop) {
      lines.push(`s${number} [label="${number}", shape=doublecircle];`);
      continue;
    }
    lines.push(`s${number} [label=${decision < 0 ? `"${number}"` : `"${number}\\nd=${decision}", shape=box`}];`);
    edges.forEach((edge, index) => {
      const text = edges.length > 1 ? `${index + 1}: ${label(edge)}` : label(edge);
      lines.push(`s${number} -> s${edge.target.number} [label=${quote(text)}];`);
      states.add(edge.target);
    });
  }
  return `digraph ${quote(rule)} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

function labelOf(edge: Edge, { kind, tables, automaton }: Recognizer, name: (symbol: number) => string): string {
  const members = (set: IntervalSet): string => {
    if (kind === "parser") return set.toArray().map(name).join(", ");
    return [...set].map(({ start, stop }) => name(start) + (start < stop ? `..${name(stop)}` : "")).join(", ");
  };
  switch (edge.kind) {
    case EdgeKind.Atom:
      return name(edge.first);
    case EdgeKind.Range:
      return `{${members(IntervalSet.of(edge.first, edge.second))}}`;
    case EdgeKind.Set:
      return `{${members(edge.set!)}}`;
    case EdgeKind.NotSet:
      return `~{${members(edge.set!)}}`;
    case EdgeKind.Wildcard:
      return ".";
    case EdgeKind.Call:
      return `<${tables.ruleNames[edge.second]}${edge.third > 0 ? `[${edge.third}]` : ""}>`;
    case EdgeKind.Predicate:
      return predicateText(automaton, edge.second);
    case EdgeKind.Precedence:
      return `precedence ${edge.first}?`;
    case EdgeKind.Action:
      return "action";
    default:
      return "ε";
  }
}

function predicateText({ predicates }: Automaton, index: number): string {
  return `{${predicates[index].code.text.trim().replace(/\s+/g, " ")}}?`;
}

function characterName(code: number): string {
  return code >= 0x20 && code < 0x7f ? `'${String.fromCharCode(code)}'` : `'\\u{${hex(code, 1)}}'`;
}

/** Graphviz reads both backslash escapes and HTML entities in a label. */
function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
