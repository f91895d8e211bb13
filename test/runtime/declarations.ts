import { join } from "node:path";
import ts from "typescript";
import { root } from "../support/folders.js";

const OURS = join(root, "src/runtime/index.ts");
const THEIRS = join(root, "node_modules/antlr4ng/dist/index.d.ts");

/** Type-checks `files` as a strict project that depends on Brocket would, and compares the two runtimes' exports. */
export function inspect(files: string[]) {
  const program = ts.createProgram([OURS, THEIRS, ...files], {
    strict: true,
    noImplicitOverride: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    paths: { "brocket/runtime": [OURS], antlr4ng: [THEIRS] },
  });
  const checker = program.getTypeChecker();
  const exportsOf = (path) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    return new Map(symbols.map((symbol) => [symbol.name, resolve(symbol)]));
  };
  const isVisible = ({ name, valueDeclaration }) =>
    !/^(#|__@|prototype$|toString$)/.test(name) &&
    !(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private);
  const membersOf = (symbol) =>
    [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)].flatMap((type) =>
      type
        .getProperties()
        .filter(isVisible)
        .map(({ name }) => name),
    );

  /** TypeScript lets an accessor override only an accessor. */
  const accessorsOf = (symbol) =>
    checker
      .getDeclaredTypeOfSymbol(symbol)
      .getProperties()
      .filter(({ flags }) => symbol.flags & ts.SymbolFlags.Class && flags & ts.SymbolFlags.Accessor)
      .map(({ name }) => name);

  const takesEitherKind = (symbol, member) =>
    checker.getDeclaredTypeOfSymbol(symbol).getProperty(member)?.declarations.every(ts.isPropertySignature);

  const ours = exportsOf(OURS);
  const missingExports = [];
  const classes = [];
  for (const [name, symbol] of exportsOf(THEIRS)) {
    if (!ours.has(name)) missingExports.push(name);
    else {
      const known = membersOf(ours.get(name));
      const members = [...new Set(membersOf(symbol))].sort();
      const shared = members.filter((member) => known.includes(member));
      const [theirAccessors, ourAccessors] = [symbol, ours.get(name)].map(accessorsOf);
      const fixed = shared.filter((member) => !takesEitherKind(ours.get(name), member));
      const fields = fixed.filter((member) => theirAccessors.includes(member) && !ourAccessors.includes(member));
      const accessors = fixed.filter((member) => !theirAccessors.includes(member) && ourAccessors.includes(member));
      classes.push({ name, shared, fields, accessors, missing: members.filter((member) => !shared.includes(member)) });
    }
  }
  const errors = files.flatMap((file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ messageText }) => `${file}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`),
  );
  return { missingExports: missingExports.sort(), classes, errors };
}
