/** A rule as a railroad diagram. It shows what the rule matches, and leaves out actions, labels and tree building. */
import railroad, { type Track } from "railroad-diagrams";
import { isAuthored, type Block, type Element, type ElementSet, type Predicate } from "../../grammar/model.js";
import { textOf } from "../../syntax/source.js";
import type { Html } from "./html.js";
import { abridge } from "./pieces.js";
import type { Part, RuleEntry } from "./reference.js";
import { toSvg } from "./svg.js";
import { box, note, sequence } from "./tracks.js";

/**
 * In pixels: the room for a rule's track, the least that nesting leaves of it, and what a choice or a loop takes. Line
 * breaks within line breaks make a maze, so a deeply nested rule is rather left wide.
 */
const WIDTH = 860;
const MIN_WIDTH = 600;
const FRAME = 40;

/** In characters. */
const MAX_LABEL = 64;
const MAX_PREDICATE = 32;

export function drawRule({ rule, part, anchor }: RuleEntry): { svg: Html; height: number } {
  return toSvg(new Drawing(part).block(rule.body, WIDTH), `Railroad diagram of ${rule.name.text}`, `rails-${anchor}`);
}

class Drawing {
  constructor(private readonly part: Part) {}

  block(block: Block, outer: number): Track {
    const { alternatives, quantifier, greedy } = block;
    const frames = Number(alternatives.length > 1) + (quantifier === "*" ? 2 : quantifier ? 1 : 0);
    const width = Math.max(MIN_WIDTH, outer - frames * FRAME);
    if (block.pattern) return sequence(this.pattern(alternatives[0].elements, width), width);
    const ways = alternatives.map(({ elements }) => sequence(this.row(elements, width), width));
    // A sequence starts with a bit of rail. Boxes that stand alone get that too, if they must line up with one.
    const isRagged = ways.some(({ needsSpace, width }) => !needsSpace && width > 0);
    const aligned = ways.map((way) => (isRagged && way.needsSpace ? new railroad.Sequence([way]) : way));
    const once = ways.length === 1 ? ways[0] : new railroad.Choice(0, aligned);
    if (!quantifier) return once;
    if (quantifier === "?") return railroad.Optional(once);
    const loop = railroad.OneOrMore(once, greedy ? undefined : note("fewest"));
    return quantifier === "*" ? railroad.Optional(loop) : loop;
  }

  private pattern([root, ...rest]: readonly Element[], width: number): Track[] {
    const children = this.row(rest, width);
    const marker = (text: string): Track => box("round", { text, style: "marker" });
    const head =
      root.kind === "wildcard" ? box("round", { text: "any node", style: "set" }) : this.element(root, width);
    return [head, ...(children.length > 0 ? [marker("DOWN"), ...children, marker("UP")] : [])];
  }

  private row(all: readonly Element[], width: number): Track[] {
    const elements = all.filter(isDrawn);
    const tracks: Track[] = [];
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i];
      const separator = separatorAfter(element, elements[i + 1]);
      if (separator) {
        tracks.push(railroad.OneOrMore(this.element(element, width), this.element(separator, width)));
        i++;
      } else if (element.kind === "block" && element.alternatives.length === 1 && !element.quantifier) {
        // Spliced in, so that a line can break anywhere in it.
        const [{ elements: inner }] = element.alternatives;
        tracks.push(...(element.pattern ? this.pattern(inner, width) : this.row(inner, width)));
      } else {
        tracks.push(this.element(element, width - FRAME));
      }
    }
    return tracks;
  }

  private element(element: Element, width: number): Track {
    if (element.kind === "block") return this.block(element, width);
    if (element.kind === "predicate") return predicate(element);
    const { part } = this;
    const whole = textOf(element.span);
    const text = abridge(whole, MAX_LABEL);
    switch (element.kind) {
      case "rule":
      case "token": {
        const target = part.resolve(element.name);
        const isCall = element.kind === "rule" || (part.unit.kind === "lexer" && element.name !== "EOF");
        return box(isCall ? "square" : "round", { text, whole, style: target?.kind ?? "set", anchor: target?.anchor });
      }
      case "literal": {
        const target = part.unit.kind === "parser" ? part.resolve(element.text) : undefined;
        return box("round", { text, whole, style: "literal", anchor: target?.anchor });
      }
      case "set":
        if (this.hasLinks(element)) {
          const members = element.members.map((member) => this.element(member, width));
          return sequence([note("any but"), members.length > 1 ? new railroad.Choice(0, members) : members[0]], width);
        }
    }
    const anything = part.unit.kind === "lexer" ? "any character" : part.unit.file.tree ? "any tree" : "any token";
    return box("round", text === "." ? { text: anything, style: "set" } : { text, whole, style: "set" });
  }

  /** ANTLR 2's range of tokens is a set too, whose members have no text of their own. */
  private hasLinks({ negated, members }: ElementSet): boolean {
    const isParser = this.part.unit.kind === "parser";
    return negated && members.some((member) => isParser || (member.kind === "token" && this.part.resolve(member.name)));
  }
}

/** With its own spacing. */
function predicate({ code }: Predicate): Track {
  const opening = textOf(code.span).slice(0, -1);
  const padding = /\s$/.test(opening) ? " " : "";
  return note(`${abridge(opening, MAX_PREDICATE)}${padding}}?`, "note code", `${opening}}?`);
}

function isDrawn(element: Element): boolean {
  if (element.kind === "block") return element.alternatives.some(({ elements }) => elements.some(isDrawn));
  return element.kind === "predicate" ? isAuthored(element) : element.kind !== "action";
}

/** The `','` of `item (',' item)*`, which is drawn as one loop. */
function separatorAfter(item: Element, loop: Element | undefined): Element | undefined {
  if (loop?.kind !== "block" || loop.quantifier !== "*" || !loop.greedy || loop.alternatives.length > 1)
    return undefined;
  const [separator, again, ...rest] = loop.alternatives[0].elements.filter(isDrawn);
  const isPlain = ({ kind }: Element): boolean => kind === "rule" || kind === "token" || kind === "literal";
  const isList = again && rest.length === 0 && [item, separator, again].every(isPlain);
  return isList && textOf(again.span) === textOf(item.span) ? separator : undefined;
}
