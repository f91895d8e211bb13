import { join } from "node:path";
import { expect, test } from "vitest";
import { CommonToken, CommonTree } from "../../src/runtime/index.js";
import { NodeToken } from "../../src/runtime/tree-parsing/node-tokens.js";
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
