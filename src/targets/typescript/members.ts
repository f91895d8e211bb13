/**
 * ANTLR's TypeScript target puts `@members` in the class, and its JavaScript target at the end of the constructor.
 * Grammars are written for either, and seldom say which, so the code's syntax decides.
 */
import { declaredIn, membersOf, nodesIn, parseModule } from "./parsing.js";
import { KEYWORDS } from "./reserved.js";

const CLASS = "class A extends B {";
const CONSTRUCTOR = `${CLASS} constructor(input) {`;

export function belongsInConstructor(members: string, header: string, hasTypes: boolean): boolean {
  const inClass = parseModule(`${CLASS}${members}\n}`, hasTypes);
  const { fault } = parseModule(`${CONSTRUCTOR}${members}\n}}`, hasTypes);
  // If neither reading works, the one that gets further has the author's mistake to report.
  if (inClass.fault) return !fault || fault.offset - CONSTRUCTOR.length > inClass.fault.offset - CLASS.length;
  if (fault) return false;

  // `if (x) {}` is also a method, and `depth = 0;` also sets a variable that the header may have.
  const variables = parseModule(header, hasTypes).statements.filter(({ kind }) => kind === "let" || kind === "var");
  const assignable = hasTypes ? [] : declaredIn(variables);
  const names = declaredIn(inClass.statements.flatMap(membersOf).flatMap(({ key }) => nodesIn(key)));
  return names.some((name) => KEYWORDS.has(name) || assignable.includes(name));
}
