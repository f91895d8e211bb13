import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { brocket } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const files = {
  "base/words.g": `class Words extends Lexer; options { importVocab=Base; }
    ID : ('a'..'z')+ ; WS : ' ' { $setType(Token.SKIP); } ;`,
  "base/say.g": `class Base extends Parser; options { buildAST=true; } s : "say"^ what EOF! ; what : ID ;`,
  "base/unrelated.g": "class Broken extends Lexer; A : ( ;",
  "sub.g": "class Sub extends Base; what : (ID)+ ;",
};

test("a parser finds its lexer beside it", () => {
  const result = brocket("parse base/say.g --ast --format lisp", { files, stdin: "say a" });
  expect(result).toEqual({ status: 0, stdout: "(say a)\n", stderr: "" });
});

test.each(["-lib base", "-glib base/say.g;base/words.g", "base/say.g base/words.g"])(
  "a supergrammar is found through %s",
  (option) => {
    const result = brocket(`parse ${option} sub.g --ast --format lisp`, { files, stdin: "say a b" });
    expect(result).toEqual({ status: 0, stdout: "(say a b)\n", stderr: "" });
  },
);

test("generate reads the token-types file that an earlier run wrote", () => {
  const cwd = folderWith({ "a/say.g": files["base/say.g"], "b/words.g": files["base/words.g"] });
  for (const grammar of ["a/say.g", "b/words.g"]) {
    expect(brocket(`generate -o out -Xexact-output-dir ${grammar}`, { cwd })).toMatchObject({ status: 0, stderr: "" });
  }
  expect(readFileSync(join(cwd, "out", "WordsTokenTypes.txt"), "utf8")).toBe(
    'Words    // output token vocab name\nLITERAL_say="say"=4\nID=5\nWS=6\n',
  );
});
