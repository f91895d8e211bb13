/** Makes drafts of the syntax trees of ANTLR 2 and 3 files, which have no syntax errors. */
import { syntaxOf } from "../../../dialects/detect.js";
import type { GrammarFile } from "../../../grammar/model.js";
import { textOf, type Span } from "../../../syntax/source.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { BLANK_LINE, hasComment, wordOf, type Draft } from "./draft.js";
import { readClause, readRule, readSection } from "./read-rule.js";
import { Words } from "./words.js";

const NOTICE = /copyright|licen[cs]e/i;

export function readDraft(file: GrammarFile): Draft {
  if (file.dialect === 2) return inherit(readClass(file, file.name.span), file);
  const words = new Words(syntaxOf(file.name.span.source));
  const draft = readDeclarations(file, words.tree.root, words);
  return { ...draft, comments: words.comments(0, Infinity) };
}

/** Of an ANTLR 3 file, or of an ANTLR 2 class, whose headers and preamble are left to the model, which has joined them. */
function readDeclarations({ kind, tree, name }: GrammarFile, owner: SyntaxNode, words: Words): Draft {
  const header = owner.child("Header")!;
  const text = `${tree ? "tree " : kind === "combined" ? "" : `${kind} `}grammar ${name.text};`;
  const declaration = wordOf(text, header.child("name")!, words.lead(header));
  const { source } = owner;
  const draft: Draft = { source, name: name.text, declaration, imports: [], actions: [], rules: [], comments: [] };
  for (const node of owner.children.filter(({ start }) => start >= header.end)) {
    if (node.kind === "Options" || node.kind === "Tokens") {
      const key = node.kind === "Tokens" ? "tokens" : "options";
      const section = readSection(node, words);
      if (draft[key]) draft[key].entries.push(...section.entries);
      else draft[key] = section;
    } else if (node.kind === "Imports") {
      const list = words.of(...node.children.slice(0, -1));
      draft.imports.push({ ...list, text: `${list.text};` });
    } else if (node.kind === "action") draft.actions.push({ ...words.of(node), title: "@members" });
    else if (node.kind === "Rule") draft.rules.push(readRule(node, words));
    else if (node.kind === "end") draft.end = words.lead(node);
    else draft.actions.push(readClause(node, words));
  }
  return draft;
}

function classAt({ source, start }: Span): SyntaxNode {
  return syntaxOf(source).root.children.findLast((node) => node.kind === "Class" && node.start <= start)!;
}

/** The class that `place` is in, with the comments since the class before it. */
function readClass(file: GrammarFile, place: Span): Draft {
  const words = new Words(syntaxOf(place.source));
  const { root } = words.tree;
  const node = classAt(place);
  const previous = root.all("Class").findLast(({ start }) => start < node.start);
  const start = previous ? (words.trail(previous)?.span ?? previous).end : 0;
  const draft = readDeclarations(file, node, words);
  const next = root.children[root.children.indexOf(node) + 1];
  if (next.kind === "end") draft.end = words.lead(next);

  const opening = words.lead(root);
  if (previous && NOTICE.test(opening.text)) draft.comments.push(opening);
  draft.comments.push(...words.comments(start, draft.end ? Infinity : words.lead(next).span!.start));
  return draft;
}

/** The rules that a class inherits follow its own. An import would not do: the heir has other keywords and options. */
function inherit(draft: Draft, file: GrammarFile): Draft {
  const known = new Set(draft.rules.map(({ name }) => name.text));
  const wanted = new Set(file.rules.map(({ name }) => name.text));
  for (const { name, helper, implicit } of file.rules) {
    const isWritten = !helper && !implicit && textOf(name.span) === name.text;
    if (!isWritten || known.has(name.text)) continue;
    const owner = readClass(file, name.span);
    const rules = owner.rules.filter((rule) => wanted.has(rule.name.text) && !known.has(rule.name.text));
    const [first] = rules;
    const comment = hasComment(first.lead) ? first.lead.text.trimStart() : "";
    first.lead = { text: `${BLANK_LINE.text}// Inherited from ${textOf(owner.declaration.span)}.\n\n${comment}` };
    for (const rule of rules) known.add(rule.name.text);
    draft.rules.push(...rules);
  }
  return draft;
}
