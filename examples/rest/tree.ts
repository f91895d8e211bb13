// Parses a specification, and finds things in its tree.
import { loadGrammar, type Position } from "brocket";
import { ParserRuleContext, type ParseTree, TerminalNode } from "brocket/runtime";
import { BadInput } from "../common/command.js";

const grammar = await loadGrammar(new URL("Rest.g4", import.meta.url));

/** Throws an `AggregateError` of `BadInput`s for syntax errors. */
export function parse(text: string): ParseTree {
  const { tree, errors } = grammar.parse(text);
  // After the first error, the others are mostly the parser finding its way back.
  if (errors.length > 0) throw new AggregateError([BadInput.from(errors[0], text)]);
  return tree;
}

/** The children of a rule or of a token type, by its name. */
export function all(node: ParseTree, name: string): ParseTree[] {
  const nameOf = (child: ParseTree): string | null =>
    child instanceof TerminalNode
      ? grammar.vocabulary.getSymbolicName(child.symbol.type)
      : grammar.ruleNames[(child as ParserRuleContext).ruleIndex];
  return node instanceof ParserRuleContext ? node.children.filter((child) => nameOf(child) === name) : [];
}

export function optional(node: ParseTree, name: string): ParseTree | undefined {
  return all(node, name).at(0);
}

/** A child that the grammar requires. */
export function one(node: ParseTree, name: string): ParseTree {
  return all(node, name)[0];
}

export function descriptionOf(node: ParseTree): string | undefined {
  return optional(node, "DESCRIPTION")?.getText().slice("//".length).trim() || undefined;
}

export function placeOf(node: ParseTree): Position {
  const { line, column } = node instanceof TerminalNode ? node.symbol : (node as ParserRuleContext).start!;
  return { line, column };
}

/** Collects the faults of a specification, so that one run reports them all. */
export class Faults {
  private readonly found: { place: Position; message: string }[] = [];

  add(node: ParseTree, message: string): void {
    this.found.push({ place: placeOf(node), message });
  }

  /** The first node of each name, by name. The others are reported. */
  distinct(nodes: readonly ParseTree[], what: string, nameOf: (node: ParseTree) => string): Map<string, ParseTree> {
    const byName = new Map<string, ParseTree>();
    for (const node of nodes) {
      const first = byName.get(nameOf(node));
      if (first) this.add(node, `duplicate ${what} '${nameOf(node)}'; the first is on line ${placeOf(first).line}`);
      else byName.set(nameOf(node), node);
    }
    return byName;
  }

  throwIfAny(): void {
    this.found.sort((a, b) => a.place.line - b.place.line || a.place.column - b.place.column);
    if (this.found.length > 0)
      throw new AggregateError(this.found.map(({ place, message }) => BadInput.at(place, message)));
  }
}
