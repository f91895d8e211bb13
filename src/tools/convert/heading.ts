/** Ports what stands before a grammar's rules: its options, its tokens and its named actions. */
import { optionNamed, optionValue, type GrammarFile } from "../../grammar/model.js";
import { textOf } from "../../syntax/source.js";
import { isImplied } from "../../dialects/v3/options.js";
import { isBlank, keepComments, setCode } from "./code.js";
import { addEntry, BLANK_LINE, drop, note, noteAt, sectionOf, type Draft, type Entry } from "./draft/draft.js";
import { dropAndList, legalName, type Port } from "./port.js";
import { classOf } from "../../dialects/v2/lower.js";

const LANGUAGES: ReadonlyMap<string, string> = new Map([
  ...["Cpp", "CSharp", "Java", "JavaScript", "Python3", "TypeScript"].map((name) => [name, name] as const),
  ["Python", "Python3"],
  ["CSharp2", "CSharp"],
  ["CSharp3", "CSharp"],
]);

/** Options that shape the generated class, and that ANTLR 4 has no option for. */
const CODE_OPTIONS = /^(?:namespace|classHeader\w+|defaultErrorHandler)$/;
/** Options and named actions that only Brocket knows. */
const NOT_PLAIN = /^(?:className|ASTLabelType|output|rewrite|@init|@main)$/;

export function portHeading(port: Port, draft: Draft, tokenVocab: string | undefined): void {
  if (port.dialect === 2) portClassOptions(port, draft, tokenVocab);
  else for (const entry of draft.options?.entries ?? []) portOption(port, entry, draft !== port.drafts[0]);
  const output = optionNamed(port.file.options, "output");
  if (port.dialect === 3 && output && isImplied(output) && !port.plain && draft === port.drafts[0])
    setOption(draft, "output", "AST");
  if (port.dialect === 2) portHeaders(port, draft);
  else portActions(port, draft);
  portTokens(port, draft);
}

export function setOption(draft: Draft, name: string, value: string): Entry {
  draft.options ??= sectionOf("options", draft.declaration.span);
  addEntry(draft.options, name, `${name} = ${value}`);
  return draft.options.entries.at(-1)!;
}

/** What is dropped without a note has no effect on what the grammar matches or builds. */
function portOption({ file, lexer, plain }: Port, entry: Entry, isImported: boolean): void {
  const { name, value = "" } = entry;
  if (name === "language") {
    const language = LANGUAGES.get(value);
    if (!language) return dropAndList(entry, `the language ${value}, which ANTLR 4 has no target for,`);
    entry.text = entry.text.replace(/'?\w+'?$/, language);
  } else if (name === "output" && value !== "AST" && value !== "template") {
    drop(entry);
  } else if (name === "output" && value === "template") {
    dropAndList(entry, `output = ${value}`, "walk the parse tree, and render the text from that");
  } else if (name === "output" && plain) {
    dropAndList(entry, "the construction of an AST", "use the parse tree, with a listener or a visitor");
  } else if (name === "tokenVocab" && lexer && file.kind === "combined") {
    dropAndList(entry, "the vocabulary of a combined grammar", "ANTLR 4 numbers such a grammar's tokens by itself");
  } else if (/^(?:filter|rewrite)$/.test(name) ? !file.tree : plain && NOT_PLAIN.test(name)) drop(entry);
  else if (!/^(?:filter|rewrite|output|tokenVocab|superClass|TokenLabelType|ASTLabelType)$/.test(name)) drop(entry);
  if (isImported) drop(entry);
  else if (name === "superClass") note(entry, "CODE_USES_OLD_RUNTIME", `the base class ${value}`, String(file.dialect));
}

/** The class's model has its options in ANTLR 4's terms, with those that it inherits. */
function portClassOptions(port: Port, draft: Draft, tokenVocab: string | undefined): void {
  const written = [...(draft.options?.entries ?? [])];
  for (const entry of written) {
    if (CODE_OPTIONS.test(entry.name) && entry.value !== "true") dropAndList(entry, `the option ${entry.name}`);
    else drop(entry);
  }
  const replace = (old: string, name: string, value: string): Entry => {
    const entry = written.find((candidate) => candidate.name === old);
    return entry ? Object.assign(entry, { text: `${name} = ${value}`, name }) : setOption(draft, name, value);
  };
  if (tokenVocab) replace("importVocab", "tokenVocab", tokenVocab);
  for (const { name, value } of port.file.options) {
    const entry = replace(name.text === "output" ? "buildAST" : name.text, name.text, value!.text);
    if (name.text === "className" && port.plain) dropAndList(entry, "the option className");
    else portOption(port, Object.assign(entry, { value: value!.text }), false);
    if (name.text === "className" && !port.plain) entry.text = `className = ${value!.text}`;

    for (const made of entry.notes ?? []) made.quote = undefined;
  }
}

function portHeaders({ file, plain }: Port, draft: Draft): void {
  const [members] = draft.actions;
  draft.actions = file.actions.flatMap(({ name, code }) => {
    const title = `@${name.text}`;
    const lead = title === members?.title && members.lead.text.includes("\n") ? members.lead : BLANK_LINE;
    const action = { title, lead, text: `${title} {}`, span: code.span };
    setCode(action, code.text);
    if (plain && NOT_PLAIN.test(title)) dropAndList(action, `the header __${name.text}__`);
    if (!isBlank(code.text)) return action;
    keepComments(draft, code.text, code.span);
    return [];
  });
  const { headers, classes } = classOf(file)!.grammar.file;
  if (classes[0].name.text !== draft.name) return;
  const titles = headers.map(({ name }) => name?.text);
  for (const { name, code } of headers) {
    const isUsed = classes.some(({ name: { text } }) =>
      name?.text.includes(".") ? name.text.startsWith(`${text}.`) : !titles.includes(`${text}.${name?.text}`),
    );
    if (!isUsed)
      noteAt(draft.declaration, code.span, "DROPPED", `the header "${name!.text}", which is for no class,`).quote =
        textOf(code.span);
  }
}

/** In ANTLR 3, an action without a scope is for a combined grammar's parser alone. */
function portActions({ file }: Port, draft: Draft): void {
  for (const action of draft.actions) {
    const [, scope, name] = /^@ ?(?:(\w+) ?:: ?)?(\w+)$/.exec(action.title) ?? [];
    const code = action.value!;
    if (name === undefined || (name === "rulecatch" && /^\s*catch\b/.test(code))) {
      // The rules take over scopes and handlers.
      keepComments(draft, name === undefined ? code : "", action.span);
      drop(action);
    } else if (name === "header" || name === "members") {
      const owner = file.kind === "combined" ? `${scope === "lexer" ? scope : "parser"}::` : "";
      action.text = `@${owner}${name}${action.text.slice(action.title.length)}`;
      setCode(Object.assign(action, { title: "" }), code.replaceAll("\\%", "%"));
    } else dropAndList(action, `the action ${action.title}`);
  }
}

/** A token that has a text gets a lexer rule instead, so only names are left. */
function portTokens({ file, plain }: Port, draft: Draft): void {
  for (const entry of draft.tokens?.entries ?? []) {
    if (!entry.text) continue;
    const className = nodeClassOf(file, entry);
    entry.text = /^["']/.test(entry.name) ? "" : legalName(entry.name);
    if (className && (plain || !entry.text))
      noteAt(entry, entry.span, "DROPPED", `the node class ${className}`).quote = textOf(entry.span);
    else if (className) entry.text += `<${className}>`;
  }
  if (file.tree && file.dialect === 2) {
    note(draft.declaration, "TREE_PATTERNS_ARE_EXACT").hint =
      "write `^(A .*)` for a node with any children, and end a pattern in `.*` to ignore the rest";
  }
}

function nodeClassOf({ nodeClasses = [] }: GrammarFile, { span }: Entry): string | undefined {
  return nodeClasses.find(({ token }) => token.span.source === span.source && token.span.start === span.start)
    ?.className;
}

export function languageOf({ options }: GrammarFile): string {
  return optionValue(options, "language") ?? "Java";
}
