import { expect, test } from "vitest";
import * as grammars from "./grammars.js";
import { filesOf } from "./support.js";
import { typeErrors } from "./type-errors.js";

const COUNTS = `grammar T;
  s : A B? C+ (d | d E) (F | G) ~H 'i' (J J | K) l=d? ;
  d : d A | B ;
  A:'a'; B:'b'; C:'c'; E:'e'; F:'f'; G:'g'; H:'h'; I:'i'; J:'j'; K:'k';`;

/** Compiles only if the generated types are exactly these. */
const USER = `
  import { type TerminalNode as Leaf, ParseTreeWalker } from "brocket/runtime";
  import { TListener } from "./TListener.js";
  import { type DContext, type SContext, TParser } from "./TParser.js";
  import { TVisitor } from "./TVisitor.js";
  type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
  declare const s: SContext, d: DContext;
  const actual = [s.A(), s.B(), s.C(), s.C(0), s.d(), s.E(), s.F(), s.H(), s.I(), s.J(), s.K(), s._l, d.d()] as const;
  type Maybe = Leaf | null;
  export const same: Same<typeof actual, readonly [
    Leaf, Maybe, Leaf[], Maybe, DContext[], Maybe, Maybe, Maybe, Leaf, Leaf[], Maybe, DContext | undefined, DContext | null
  ]> = true;
  export const one: 1 = TParser.A;
  class Listener extends TListener {
    override enterS = (ctx: SContext) => log(ctx);
    override exitD(ctx: DContext) { log(ctx); }
  }
  class Visitor extends TVisitor<number> { override visitD = (ctx: DContext) => ctx.getChildCount(); }
  ParseTreeWalker.DEFAULT.walk(new Listener(), s);
  export const count: number | null = new Visitor().visit(s);`;

test("the output passes the strictest type check", () => {
  const { BASE_FILES, CLASS_NAMES, parserNamed } = grammars;
  const texts = Object.entries(grammars).filter(([, text]) => typeof text === "string");
  texts.push(...CLASS_NAMES.map((name) => [`named-${name}`, parserNamed(name)]));
  const folders = { wrong: { "wrong.ts": "export const n: number = [1][0];" } };
  for (const language of ["TypeScript", "JavaScript"]) {
    for (const [name, text] of texts) folders[`${name}-${language}`] = filesOf(text, { language });
    folders[`user-${language}`] = { ...filesOf(COUNTS, { language }), "user.ts": USER };
    folders[`bare-${language}`] = filesOf(grammars.CALCULATOR, { language, listener: false, visitor: false });
  }
  folders["RULE_NAMES-TypeScript"]["user.ts"] =
    `import { TParser } from "./TParser.js"; export let type = TParser.A; type = TParser.Terminal;`;
  Object.assign(folders["BASES-TypeScript"], BASE_FILES);
  expect(typeErrors(folders)).toEqual([expect.stringMatching(/^wrong/)]);
});
