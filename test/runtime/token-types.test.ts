import { join } from "node:path";
import { expect, test } from "vitest";
import { CommonToken, CommonTree } from "../../src/runtime/index.js";
import { NodeToken } from "../../src/runtime/ast/parsing/node-tokens.js";
import { folderWith } from "../support/folders.js";
import { inspect } from "./declarations.js";
import { open } from "./support.js";

test("the type Token can be copied, and a class that implements it needs no way to be", () => {
  const folder = folderWith({
    "user.ts": `
      import type { Token } from "brocket/runtime";
      export const copies = (token: Token): [Token, object] => [token.clone(), token.toJSON()];
      export class Own implements Token {
        type = 1; line = 1; column = 0; channel = 0; tokenIndex = 0; start = 0; stop = 0;
        tokenSource = null; inputStream = null; span = { start: 0, end: 1 };
      }`,
  });
  expect(inspect([join(folder, "user.ts")]).errors).toEqual([]);
}, 60_000);

test("a lexer's tokenFactory can be overridden by a field or by an accessor", () => {
  const folder = folderWith({
    "user.ts": `
      import { CommonTokenFactory, Lexer } from "brocket/runtime";
      export abstract class ByField extends Lexer { override tokenFactory = new CommonTokenFactory(true); }
      export abstract class ByAccessor extends Lexer { override get tokenFactory() { return super.tokenFactory; } }`,
  });
  expect(inspect([join(folder, "user.ts")]).errors).toEqual([]);
}, 60_000);

test("a lexer's modeStack can be replaced, as an editor does to go on from a saved state", () => {
  const lexer = open("abc").tokens.tokenSource;
  lexer.modeStack = [0, 7];
  expect([lexer.popMode(), lexer.modeStack]).toEqual([7, [0]]);
});

test("each kind of token can be copied", () => {
  const token = open("abc").tokens.LT(1);
  const data = { type: token.type, text: "abc", channel: 0, tokenIndex: 0, start: 0, stop: 2, line: 1, column: 0 };
  for (const original of [token, token.clone(), new NodeToken(new CommonTree(token), token.type, 0)]) {
    const copy = original.clone();
    expect(copy).toBeInstanceOf(CommonToken);
    expect(copy.toJSON()).toEqual(data);
    copy.text = "changed";
    expect(original.toJSON()).toEqual(data);
  }
});
