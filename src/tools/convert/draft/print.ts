/** Puts the words of a draft in the order that ANTLR 4 wants. `layout.ts` makes text of them. */
import { textOf } from "../../../syntax/source.js";
import { hasComment, NEW_LINE, SPACE, TIGHT } from "./draft.js";
import type { Alternative, Draft, Element, Gap, Rule, Section, Word } from "./draft.js";

export interface Piece {
  readonly lead: Gap;
  readonly text: string;
  readonly word?: Word;
}

export function piecesOf(draft: Draft): Piece[] {
  const printer = new Printer();
  printer.word(draft.declaration);
  printer.section(draft.options, ";", ";");
  draft.imports.forEach(printer.word);
  printer.section(draft.tokens, ",", "");
  draft.actions.forEach(printer.word);
  for (const rule of draft.rules) printer.rule(rule);
  printer.gap(draft.end);
  return printer.pieces;
}

class Printer {
  readonly pieces: Piece[] = [];

  readonly word = (word: Word | undefined): void => {
    if (word) this.pieces.push({ lead: word.text ? word.lead : TIGHT, text: word.text, word });
  };

  gap(lead: Gap | undefined): void {
    if (lead) this.pieces.push({ lead, text: "" });
  }

  /** An entry that is gone stays as a comment if it has one, which would otherwise be about nothing. */
  section(section: Section | undefined, separator: string, terminator: string): void {
    if (!section) return;
    const { open, entries, close } = section;
    const last = entries.findLast(({ text }) => text);
    if (last) this.word(open);
    for (const entry of entries) {
      const { lead, text, trail, span } = entry;
      if (text) this.pieces.push({ lead, text: text + (entry === last ? terminator : separator), word: entry });
      else if (hasComment(trail) || hasComment(lead)) {
        const before = last ? lead.text : lead.text.replace(/\n[ \t]+/g, "\n");
        this.gap({ ...lead, text: `${before}// ${textOf(span).replace(/\s+/g, " ")};` });
      }
      if (!text) this.word(entry);
      this.gap(trail);
    }
    if (last) this.word(close);
  }

  rule(rule: Rule): void {
    const { lead, modifier, name } = rule;
    if (!name.text) return this.word(name);
    if (modifier) this.pieces.push({ lead, text: modifier.text });
    this.pieces.push({ lead: modifier ? name.lead : lead, text: name.text + (rule.silent ? "!" : ""), word: name });
    rule.signature.forEach(this.word);
    this.section(rule.options, ";", ";");
    rule.actions.forEach(this.word);
    this.word(rule.colon);
    this.alternatives(rule.alternatives);
    this.word(rule.commands);
    this.word(rule.semicolon);
    rule.handlers.forEach(this.word);
    this.gap(rule.trail);
  }

  private alternatives(alternatives: readonly Alternative[]): void {
    alternatives.forEach(({ bar, elements, rewrite, handlers }, i) => {
      if (i > 0) this.word(bar);
      // An element takes the place of those before it that are gone, if they began the alternative or a line.
      let vacant: Gap | undefined;
      elements.forEach((element, at) => {
        const { kind, lead } = element;
        if (kind === "dropped") {
          if (at === 0 || lead.text.includes(NEW_LINE.text))
            vacant = at > 0 && vacant && !hasComment(lead) ? vacant : lead;
          return this.word(element);
        }
        const moves = vacant && !hasComment(lead) && (!hasComment(vacant) || /^\s*$/.test(lead.text));
        this.element(element, moves ? vacant! : lead.text || at === 0 ? lead : SPACE);
        vacant = undefined;
      });
      [...rewrite, ...handlers].forEach(this.word);
    });
  }

  private element(element: Element, lead: Gap): void {
    const { label, text, nodeClass, ast = "", quantifier = "" } = element;
    this.pieces.push({ lead, text: (label ? `${label.name}${label.list ? "+=" : "="}` : "") + text, word: element });
    this.alternatives(element.alternatives);
    this.word(element.close);
    this.word(element.args);
    this.pieces.push({ lead: TIGHT, text: (nodeClass ? `<${nodeClass}>` : "") + ast + quantifier });
  }
}
