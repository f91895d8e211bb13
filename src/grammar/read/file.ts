/** Reads the syntax tree of an ANTLR 4 file into the model. What a syntax error has cut short is left out. */
import { isTokenName } from "../../syntax/scanner.js";
import { stemOf } from "../../syntax/source.js";
import { bodyOf, type SyntaxNode } from "../../syntax/tree.js";
import { nodeClassOf } from "../ast/model.js";
import { blockOf } from "../build.js";
import { DEFAULT_MODE, type Alternative, type GrammarFile, type Rule, type Section } from "../model.js";
import { readAlternatives } from "./body.js";
import { actionsIn, catchesIn, optionsIn, readCode, readName, readOptions } from "./parts.js";

const SECTIONS = new Map<SyntaxNode["kind"], Section["kind"]>([
  ["Options", "options"],
  ["Tokens", "tokens"],
  ["Channels", "channels"],
  ["Imports", "import"],
]);

export function readGrammar(file: SyntaxNode): GrammarFile {
  const rules: Rule[] = [];
  let mode = DEFAULT_MODE;
  for (const node of file.children) {
    if (node.kind === "Mode") mode = node.child("name")?.value ?? mode;
    else if (node.kind === "Rule" && !node.isBroken) rules.push(readRule(node, readAlternatives(node), mode));
  }
  return { ...readHeading(file), rules };
}

/** All but the rules. */
export function readHeading(file: SyntaxNode): Omit<GrammarFile, "rules"> {
  const header = file.child("Header")!;
  const tree = header.child("tree") && "exact";
  const entries = (section: "Tokens" | "Channels" | "Imports", entry: "Declaration" | "Import"): SyntaxNode[] =>
    file.all(section).flatMap((node) => node.whole(entry));
  const tokens = entries("Tokens", "Declaration");
  return {
    kind: header.child("lexer") ? "lexer" : tree || header.child("parser") ? "parser" : "combined",
    tree,
    name: readName(header.child("name")) ?? { text: stemOf(file.source), span: file.source.span(0, 0) },
    doc: file.doc,
    sections: sectionsIn(file),
    options: optionsIn(file),
    imports: entries("Imports", "Import").map((entry) => {
      const [name, alias] = entry.all("name").reverse();
      return { name: readName(name), alias: readName(alias) };
    }),
    tokens: tokens.map(({ children: [name] }) => readName(name)),
    channels: entries("Channels", "Declaration").map(({ children: [name] }) => readName(name)),
    actions: actionsIn(file),
    nodeClasses: tokens.flatMap((token) => {
      const className = nodeClassOf(token.all("ElementOptions").flatMap(readOptions));
      return className ? { token: readName(token.children[0]), className } : [];
    }),
    modes: file.all("Mode").flatMap((node) => readName(node.child("name")) ?? []),
  };
}

export function kindOfRule(rule: SyntaxNode): Rule["kind"] {
  return isTokenName(rule.child("name")!.value) ? "lexer" : "parser";
}

export function readRule(node: SyntaxNode, alternatives: readonly Alternative[], mode = DEFAULT_MODE): Rule {
  return {
    kind: kindOfRule(node),
    name: readName(node.child("name")!),
    span: node,
    doc: node.doc,
    fragment: node.children[0].kind === "fragment",
    mode,
    manualAst: node.child("!") && true,
    parameters: readCode(node.child("arguments")),
    returns: readCode(node.child("Returns")?.child("arguments")),
    locals: readCode(node.child("Locals")?.child("arguments")),
    throws: (node.child("Throws")?.all("DottedName") ?? []).map((name) => readName(name)),
    sections: sectionsIn(node),
    options: optionsIn(node),
    actions: actionsIn(node),
    body: blockOf(bodyOf(node), alternatives, false),
    catches: catchesIn(node),
    finally: readCode(node.child("Finally")?.child("action")),
  };
}

function sectionsIn({ source, children }: SyntaxNode): Section[] {
  const sections: Section[] = [];
  children.forEach((node) => {
    const kind = SECTIONS.get(node.kind);
    if (kind) sections.push({ kind, span: source.span(node.start, node.start + kind.length) });
  });
  return sections;
}
