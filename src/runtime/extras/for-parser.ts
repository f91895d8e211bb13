import { describeDfas } from "./diagnostics/print-dfa.js";
import { ProfilingATNSimulator } from "./diagnostics/profiler.js";
import { type BuildFlags, leftOut } from "./lean.js";
import { withBypassAlternatives } from "./patterns/bypass.js";
import { ParseTreePatternMatcher } from "./patterns/matcher.js";

/** All that ANTLR's methods of `Parser` need from this folder. */
export const parserExtras = () =>
  (globalThis as BuildFlags).BROCKET_LEAN
    ? leftOut("The code for tree patterns, profiles and printing DFAs")
    : { describeDfas, ParseTreePatternMatcher, ProfilingATNSimulator, withBypassAlternatives };
