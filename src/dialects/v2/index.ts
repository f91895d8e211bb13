/**
 * The reader of ANTLR 2 grammars.
 *
 *     text --parse--> syntax tree --read--> classes --inheritance, project--> classes with vocabularies --lower--> model
 *
 * A lexer's rules take a detour through `patterns`, where ANTLR 2's way of deciding becomes guards.
 */
import type { DialectReader, Lookup } from "../reader.js";
import { Project } from "./project.js";
import { checkAstSyntaxIsEnabled } from "../../grammar/checks/asts.js";
import { WAIVED_CHECKS } from "../lowering/waived-checks.js";
import { reportUntranslated } from "./untranslated.js";
import { writtenLexerRules } from "./written-lexer.js";

const projects = new WeakMap<Lookup, Project>();

export const version2: DialectReader = {
  read({ source }, diagnostics, lookup) {
    if (!projects.has(lookup)) projects.set(lookup, new Project(lookup, diagnostics));
    return projects.get(lookup)!.read(source);
  },
  // Without `buildAST`, operators are ignored.
  waives: (check) => WAIVED_CHECKS.has(check) || check === checkAstSyntaxIsEnabled,
  checkGeneration: reportUntranslated,
  writtenLexerRules,
};
