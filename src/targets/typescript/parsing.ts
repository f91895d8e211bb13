/** Parses generated code that holds an author's, to learn whether it can load and which names it takes for granted. */
import { parse, type ParseError } from "@babel/parser";

export interface SyntaxFault {
  readonly offset: number;
  readonly message: string;
}

/** Babel's nodes, as far as a walk that knows few of their kinds needs them. */
export interface SyntaxNode {
  readonly type: string;
  readonly [part: string]: unknown;
}

export interface ParsedModule {
  /** Empty if the parser gave up. */
  readonly statements: readonly SyntaxNode[];
  readonly fault?: SyntaxFault;
}

/** Proposals that compilers take. */
const PROPOSALS = ["decoratorAutoAccessors", "deferredImportEvaluation", "deprecatedImportAssert"] as const;
/** TypeScript reads both kinds of decorator, and Babel one at a time. Only the standard kind can stand here. */
const STANDARD_DECORATOR = /\bexport\s+(?:default\s+)?@/;

/** For each kind of node, the part that leads to the names that it declares. */
const DECLARING_PARTS: Readonly<Record<string, string>> = {
  ArrayPattern: "elements",
  AssignmentPattern: "left",
  ExportDefaultDeclaration: "declaration",
  ExportNamedDeclaration: "declaration",
  ImportDeclaration: "specifiers",
  ObjectPattern: "properties",
  ObjectProperty: "value",
  RestElement: "argument",
  VariableDeclaration: "declarations",
};

/** The parts in which a name refers to no variable or type, unless it is computed. */
const NAMING_PARTS = new Set(["exported", "id", "imported", "key", "label", "property", "qualifier"]);

export function parseModule(text: string, hasTypes: boolean): ParsedModule {
  const faultOf = ({ pos, message }: ParseError): SyntaxFault => ({
    offset: pos,
    message: message.replace(/\.? \(\d+:\d+\)$/, ""),
  });
  const decorators = STANDARD_DECORATOR.test(text) ? "decorators" : "decorators-legacy";
  try {
    const { program, errors } = parse(text, {
      sourceType: "module",
      plugins: hasTypes ? ["typescript", decorators, ...PROPOSALS] : [decorators, ...PROPOSALS],
      errorRecovery: true,
      attachComment: false,
    });
    // What only TypeScript's rules forbid is for a type checker to report, since the code still loads.
    const error = errors?.find((each) => (each as { syntaxPlugin?: string }).syntaxPlugin !== "typescript");
    const statements = program.body as unknown as SyntaxNode[];
    return { statements, fault: error ? faultOf(error) : secondConstructor(statements) };
  } catch (error) {
    if (error instanceof SyntaxError) return { statements: [], fault: faultOf(error as unknown as ParseError) };
    // Code that nests too deeply for this parser may suit another.
    if (error instanceof RangeError) return { statements: [] };
    throw error;
  }
}

/** In TypeScript, Babel takes any number of them for overloads. Generated code has its own after the author's. */
function secondConstructor(statements: readonly SyntaxNode[]): SyntaxFault | undefined {
  for (const statement of statements) {
    const [first, second] = membersOf(statement).filter(({ kind, body }) => kind === "constructor" && body);
    if (second) return { offset: first.start as number, message: "The class has a constructor already" };
  }
  return undefined;
}

/** Empty unless the statement declares a class. */
export function membersOf(statement: SyntaxNode): SyntaxNode[] {
  const { type, body } = (statement.declaration ?? statement) as SyntaxNode;
  return type === "ClassDeclaration" ? nodesIn((body as SyntaxNode).body) : [];
}

/** The names that these statements declare for the whole module. */
export function declaredIn(nodes: readonly SyntaxNode[]): string[] {
  return nodes.flatMap((node) =>
    node.type === "Identifier"
      ? (node.name as string)
      : declaredIn(nodesIn(node[DECLARING_PARTS[node.type]] ?? node.local ?? node.id)),
  );
}

/** The variables and types that these statements mention, in any scope. */
export function mentionedIn(statements: readonly SyntaxNode[]): Set<string> {
  const names = new Set<string>();
  const pending = [...statements];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "Identifier") names.add(node.name as string);
    for (const part in node) {
      const isName = node.type === "TSQualifiedName" ? part === "right" : NAMING_PARTS.has(part) && !node.computed;
      for (const child of nodesIn(node[part])) {
        // A declared variable's type hangs on its name.
        if (isName && child.type === "Identifier") pending.push(...nodesIn(child.typeAnnotation));
        else pending.push(child);
      }
    }
  }
  return names;
}

export function nodesIn(part: unknown): SyntaxNode[] {
  return (Array.isArray(part) ? part : [part]).filter((value) => typeof value?.type === "string");
}
