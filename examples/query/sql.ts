// Translates a filter to SQL. Keywords come from this file, columns from the table's list, and the user's text only
// ever becomes a value.
import { loadGrammar } from "brocket";
import { ParserRuleContext, type ParseTree, TerminalNode } from "brocket/runtime";
import { BadInput, CONTROLS } from "../common/command.js";

export type Value = string | number;

/** These names go into the SQL as they are. */
export interface Table {
  readonly name: string;
  readonly columns: readonly string[];
}

export interface Query {
  readonly sql: string;
  /** One for each `?`. */
  readonly parameters: readonly Value[];
}

/** In rule calls. It bounds the recursion below. */
const MAX_DEPTH = 200;
/** A double holds any number of this many digits. */
const MAX_DIGITS = 15;

const grammar = await loadGrammar(new URL("Filter.g4", import.meta.url));

/** Throws `BadInput`. With `inline`, values become literals instead of parameters. */
export function toSql(filter: string, table: Table, { inline = false }: { inline?: boolean } = {}): Query {
  const { tree, errors } = grammar.parse(filter, { maxDepth: MAX_DEPTH });
  if (errors.length > 0) throw BadInput.from(errors[0], filter);
  const parameters: Value[] = [];

  function translate(node: ParserRuleContext): string {
    const kind = node.altLabel ?? grammar.ruleNames[node.ruleIndex];
    const parts = node.children.filter((child) => child instanceof ParserRuleContext).map(translate);
    const not = node.children.some((child) => isKeyword(child, "not")) ? "not " : "";
    // The filter's operators have SQL's precedence, so only its own parentheses are needed.
    switch (kind) {
      case "filter":
        return `select * from ${table.name} where ${parts[0]}`;
      case "disjunction":
        return parts.join(" or ");
      case "conjunction":
        return parts.join(" and ");
      case "Not":
        return `not ${parts[0]}`;
      case "Group":
        return `(${parts[0]})`;
      case "Compare":
        return `${parts[0]} ${node.children[1].getText().replace("!=", "<>")} ${parts[1]}`;
      case "In":
        return `${parts[0]} ${not}in (${parts.slice(1).join(", ")})`;
      case "Like":
        return `${parts[0]} ${not}like ${parts[1]}`;
      case "IsNull":
        return `${parts[0]} is ${not}null`;
      case "column":
        return columnOf(node, table);
      case "Word":
      case "Number":
      case "Quoted":
        if (inline) return toLiteral(valueOf(node));
        parameters.push(valueOf(node));
        return "?";
      default:
        throw new Error(`The grammar's ${kind} has no translation.`);
    }
  }
  return { sql: translate(tree), parameters };
}

function isKeyword(node: ParseTree, keyword: string): boolean {
  return node instanceof TerminalNode && node.getText().toLowerCase() === keyword;
}

function columnOf(node: ParserRuleContext, { columns }: Table): string {
  const name = node.getText();
  const column = columns.find((allowed) => allowed.toLowerCase() === name.toLowerCase());
  if (column !== undefined) return column;
  throw BadInput.at(node.start!, `there is no column '${name}'; the columns are ${columns.join(", ")}`);
}

function valueOf(node: ParserRuleContext): Value {
  const text = node.getText();
  if (node.altLabel === "Word") return text;
  if (node.altLabel === "Number") {
    if (text.replace(/\D/g, "").length <= MAX_DIGITS) return Number(text);
    throw BadInput.at(node.start!, `a number can have ${MAX_DIGITS} digits; put a longer one in quotes`);
  }
  // Many drivers take this character for the end of a string.
  if (text.includes("\0")) throw BadInput.at(node.start!, "a value cannot hold the character U+0000");
  const quote = text[0];
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

/** In SQLite's syntax. Control characters are spelt out, so that the statement is one line and safe to print. */
function toLiteral(value: Value): string {
  if (typeof value === "number") return String(value);
  const quoted = `'${value.replaceAll("'", "''")}'`;
  const spelt = quoted.replace(CONTROLS, (control) => `' || char(${control.charCodeAt(0)}) || '`);
  return spelt === quoted ? quoted : `(${spelt})`;
}
