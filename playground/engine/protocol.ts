// What the page and the worker say to each other. Tokens and nodes travel as columns of integers, so that a million of
// them cost the page no time to receive. Offsets are in UTF-16 code units, as CodeMirror's are.
import type { Definition, GrammarDiagnostic, InputError, Profile } from "brocket";
import type { Workspace } from "../state/workspace.js";

export interface Job extends Omit<Workspace, "tab" | "view"> {
  readonly wantsProfile: boolean;
}

/** A job is answered in this order. It leaves out the steps that it cannot take, and always ends with `done`. */
export type Reply =
  | { readonly step: "compiled"; readonly compilation: Compilation }
  | { readonly step: "read"; readonly reading: Reading }
  | { readonly step: "profiled"; readonly profile: Profile }
  | { readonly step: "done"; readonly failure?: string };

export interface Compilation {
  /** Of all files, whether they run or not. */
  readonly diagnostics: readonly GrammarDiagnostic[];
  /** Those that can be chosen to run. */
  readonly grammars: readonly Choice[];
  /** The file of the one that does. */
  readonly main?: string;
  readonly treeGrammars: readonly Choice[];
  /** Absent if it has errors. */
  readonly grammar?: {
    readonly ruleNames: readonly string[];
    readonly defaultRule: string | undefined;
    readonly hasCode: boolean;
  };
  /** Why it cannot run, for the user. */
  readonly obstacle?: string;
}

export interface Choice {
  readonly file: string;
  /** Of the grammar. */
  readonly name: string;
}

export interface Reading {
  readonly tokens: Tokens;
  /** Absent if the grammar has no parser rules. */
  readonly tree?: Nodes;
  /** As the tree grammars left it. Absent if the grammar builds none. */
  readonly ast?: Nodes;
  /** The first of `errorCount`. */
  readonly errors: readonly InputError[];
  readonly errorCount: number;
  /** The chosen tree grammars that got no tree, as there was none or it had errors. */
  readonly idleWalkers: readonly string[];
  readonly milliseconds: number;
}

export type TokenStyle = "keyword" | "name" | "number" | "string" | "comment" | "punctuation" | "other";

/** What many tokens or nodes have in common. */
export interface Label {
  readonly style: TokenStyle | "rule" | "error";
  /** Of a rule or a token type. */
  readonly name: string;
  /** The `# label` of a rule's alternative. */
  readonly alternative?: string;
  readonly definition?: Definition;
}

/** Pieces of the input. Each column has an entry for each piece. */
export interface Pieces {
  readonly labels: readonly Label[];
  /** An index into `labels`. */
  readonly label: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** By piece: the texts of those tokens whose text is not simply their span's. */
  readonly texts: ReadonlyMap<number, string>;
}

/** In the order of the text. */
export interface Tokens extends Pieces {
  readonly line: Int32Array;
  readonly column: Int32Array;
  readonly channel: Int32Array;
}

/** A forest, in preorder. */
export interface Nodes extends Pieces {
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** From 0. */
  readonly depth: Int32Array;
  /** The index after the node's last descendant. */
  readonly next: Int32Array;
}
