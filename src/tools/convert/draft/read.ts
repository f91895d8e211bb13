/** Reads the grammars of ANTLR 2 and 3 files into drafts. */
import { Diagnostics } from "../../../syntax/diagnostics.js";
import type { GrammarFile } from "../../../grammar/model.js";
import { textOf, type Span } from "../../../syntax/source.js";
import { parseFile } from "../../../dialects/v2/parse.js";
import { BLANK_LINE, hasComment, TIGHT, wordOf, type Draft, type Gap } from "./draft.js";
import { readClause, readRule, readSection } from "./read-rule.js";
import { Words } from "./words.js";

const NOTICE = /copyright|licen[cs]e/i;

export function readDraft(file: GrammarFile): Draft {
  return file.dialect === 2 ? inherit(readClass(file), file) : readVersion3(file);
}

function emptyDraft({ kind, tree, name }: GrammarFile, words: Words, lead: Gap, span: Span): Draft {
  const text = `${tree ? "tree " : kind === "combined" ? "" : `${kind} `}grammar ${name.text};`;
  const { source, comments } = words;
  return {
    source,
    name: name.text,
    declaration: wordOf(text, span, lead),
    imports: [],
    actions: [],
    rules: [],
    comments,
  };
}

function readVersion3(file: GrammarFile): Draft {
  const words = new Words(file.name.span.source, 3);
  words.grammars.push(file.name.text, ...file.imports.map(({ name, alias = name }) => alias.text));
  words.isTree = file.tree !== undefined;
  const draft = emptyDraft(file, words, words.upTo(";").lead, file.name.span);
  words.next();
  while (!words.is("end")) {
    if (words.is("options {", "tokens {")) {
      const key = words.is("tokens {") ? "tokens" : "options";
      const section = readSection(words);
      if (draft[key]) draft[key].entries.push(...section.entries);
      else draft[key] = section;
    } else if (words.is("import")) {
      const list = words.upTo(";");
      draft.imports.push({ ...list, text: list.text + words.next().text });
    } else if (words.is("@") || words.isWord("scope")) draft.actions.push(readClause(words));
    else draft.rules.push(readRule(words));
  }
  return { ...draft, end: words.next().lead };
}

/** Reads from the end of the class before it. The actions are left to the class's model, which has joined its headers. */
function readClass(file: GrammarFile, { source, start }: Span = file.name.span): Draft {
  const { classes } = parseFile(source, new Diagnostics());
  const index = classes.findLastIndex(({ span }) => span.start <= start);
  const { span, name } = classes[index];
  const words = new Words(source, 2, classes[index - 1]?.span.end);
  if (index > 0) words.trail();
  words.comments.length = 0;
  let lead = TIGHT;
  while (words.peek().span.start < name.span.start) lead = words.next().lead;
  const draft = emptyDraft(file, words, lead, name.span);
  words.upTo(";");
  words.next();
  if (words.is("options {")) draft.options = readSection(words);
  if (words.is("tokens {")) draft.tokens = readSection(words);
  if (words.is("action")) draft.actions.push({ ...words.next(), title: "@members" });
  while (words.peek().span.start < span.end) draft.rules.push(readRule(words));
  if (words.is("end")) draft.end = words.next().lead;

  const opening = new Words(source, 2).next().lead;
  if (index > 0 && NOTICE.test(opening.text)) draft.comments.unshift(opening);
  return draft;
}

/** The rules that a class inherits follow its own. An import would not do: the heir has other keywords and options. */
function inherit(draft: Draft, file: GrammarFile): Draft {
  const known = new Set(draft.rules.map(({ name }) => name.text));
  for (const { name, helper, implicit } of file.rules) {
    const isWritten = !helper && !implicit && textOf(name.span) === name.text;
    if (!isWritten || known.has(name.text)) continue;
    const wanted = new Set(file.rules.map((rule) => rule.name.text));
    const rules = readClass(file, name.span).rules.filter(
      (rule) => wanted.has(rule.name.text) && !known.has(rule.name.text),
    );
    const owner = parseFile(name.span.source, new Diagnostics()).classes.findLast(
      ({ span }) => span.start <= name.span.start,
    )!;
    const [first] = rules;
    const comment = hasComment(first.lead) ? first.lead.text.trimStart() : "";
    first.lead = { text: `${BLANK_LINE.text}// Inherited from ${owner.name.text}.\n\n${comment}` };
    for (const rule of rules) known.add(rule.name.text);
    draft.rules.push(...rules);
  }
  return draft;
}
