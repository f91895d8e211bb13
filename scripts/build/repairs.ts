// Repairs to esbuild's output. They rely on its layout: a top-level statement starts and ends at the left margin.

/**
 * esbuild writes a class that mentions itself as `var Token = class _Token`, which changes its `name`. Its `keepNames`
 * option would repair that with a call for each class and function, which stops users' bundlers from dropping them.
 */
export function restoreClassNames(code: string): string {
  const names = [...code.matchAll(/^ *(?:var )?(\w+) = class _\1\b/gm)].map(([, name]) => name);
  return names.length === 0 ? code : code.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1");
}

/**
 * To a bundler, a static field is a side effect that keeps its class, and all that the class uses. Ours touch nothing
 * but their class, so each such class goes into a call that is marked as pure.
 */
export function markClassesPure(code: string): string {
  return code.replace(
    /^var (\w+) = class(?: \1\b)?((?: extends .*)? \{\n(?:(?: .*)?\n)*?\});$/gm,
    (statement, name: string, rest: string) =>
      /^ {2}(static \{|\*?\[)/m.test(rest)
        ? `var ${name} = /* @__PURE__ */ (() => class ${name}${rest})();`
        : statement,
  );
}
