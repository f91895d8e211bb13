export type { CompileOptions, GrammarDiagnostic, GrammarSource } from "./compiler.js";
export { checkGrammar, compileGrammar, GrammarError } from "./interpret/grammar.js";
export type { CodeOptions, Grammar, GrammarSources, ParseOptions, TokenizeOptions } from "./interpret/grammar.js";
export type { ProfileOptions } from "./interpret/grammar.js";
export type * from "./interpret/profile/model.js";
export type { ProfileInputs } from "./interpret/profile/profile.js";
export type { WalkerInfo, WalkOptions } from "./interpret/walker.js";
export { FileError, loadGrammar, type LoadOptions } from "./load.js";
export type { InputError, ParseResult, Position, PrefixResult, TokenizeResult, WalkResult } from "./results.js";
