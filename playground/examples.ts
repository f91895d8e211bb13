import algebra from "../examples/algebra/Algebra.g4";
import calc from "../examples/Calc.g4";
import branches from "./examples/Branches.g4";
import letterLexer from "./examples/LetterLexer.g4";
import letterParser from "./examples/LetterParser.g4";
import literals from "./examples/Literals.g4";
import query from "./examples/Query.g";
import settings from "./examples/Settings.g4";
import turtle from "./examples/turtle.g";
import type { ViewName, Workspace } from "./state/workspace.js";

interface Example {
  readonly title: string;
  readonly workspace: Workspace;
}

function example(title: string, view: ViewName, texts: Record<string, string>, ...lines: string[]): Example {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return { title, workspace: { files, input: lines.map((line) => `${line}\n`).join(""), view } };
}

export const BLANK: Workspace = { files: [{ name: "Untitled.g4", text: "grammar Untitled;\n\n" }], input: "" };

/** The page opens the first if it has nothing else. */
export const EXAMPLES: readonly Example[] = [
  example(
    "Calculator",
    "tree",
    { "Calc.g4": calc },
    "# The fare, and three nights",
    "let night = 85.50;",
    "print 120 + 3 * night;",
  ),
  example(
    "Settings: an import",
    "tree",
    { "Settings.g4": settings, "Literals.g4": literals },
    'title = "Greenhouse"',
    "",
    "[watering]",
    "hours = (6, 18.5)  ; twice a day",
    "mist = off",
  ),
  example(
    "Form letter: lexer modes",
    "tokens",
    { "LetterLexer.g4": letterLexer, "LetterParser.g4": letterParser },
    "Dear {{ reader.name | capitals }},",
    "{# One line for each book #}",
    "{{ each book in reader.loans }}",
    "  {{ book.title }} is due on {{ book.due | date }}.",
    "{{ end }}",
  ),
  example("Algebra: an AST", "ast", { "Algebra.g4": algebra }, "side = 2 * (width + 3)", "-side * side / 4"),
  example(
    "Dangling else: an ambiguity",
    "profile",
    { "Branches.g4": branches },
    "garden.shed.door.lock = key;",
    "if warm then if dry then water; else wait;",
  ),
  example("Search queries: ANTLR 3", "ast", { "Query.g": query }, 'genus:Mazama ("red brocket" or not grey)'),
  example("Turtle: ANTLR 2", "ast", { "turtle.g": turtle }, "repeat 5 [", "  forward 100", "  turn 144", "]"),
];
