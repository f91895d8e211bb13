/**
 * A bundler keeps all methods of a class, and so all that they lead to, called or not. A program that needs no tree
 * patterns, profiles or legacy encodings says so by having its bundler define this flag. Bundlers see that a branch is
 * dead only where the flag's whole name stands in the condition, so it cannot be put into a constant.
 */
export interface BuildFlags {
  readonly BROCKET_LEAN?: boolean;
}

export function leftOut(what: string): never {
  throw new Error(`${what} is not in this bundle, which was built with BROCKET_LEAN.`);
}
