import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { compileTemplates, TemplateError } from "../../src/tools/translate/index.js";
import { language, problems, TOKENS, translate, translator } from "./support.js";

describe("before any input is read", () => {
  test.each([
    ['asign() ::= ""', "1602 t.stg:1:0 «asign» did you mean `assign`?"],
    ['\nAdd() ::= "<Add()>"', "1602 t.stg:2:0 «Add» did you mean `add`?"],
    ['SPACE() ::= ""', "1603 t.stg:1:0 «SPACE» write -> channel(HIDDEN) instead of -> skip"],
    ['add() ::= "<pear()>"\npair() ::= ""', "1604 t.stg:1:12 «pear» there are: add, pair"],
    ['add() ::= "<left:two()>"\ntwo(a, b) ::= ""', /^1605 t.stg:1:17 «two\(\)» it is two\(a, b\)/],
    ['add(left,\n  rigth) ::= "<rigth.x>"', "1606 t.stg:2:2 «rigth» did you mean `right`?"],
    ['add() ::= "\\"😀\\" <lefft>"', "1606 t.stg:1:18 «lefft» did you mean `left`?"],
    [
      "// 😀\nadd() ::= <<\n\\>\\> <if(left)>\n <x><endif>\n>>",
      /^1606 t.stg:4:2 «x» there are: expr, left, op, right, text/,
    ],
    ["add() ::= <%\n  <args>\n%>", /^1606 t.stg:2:3 «args»/],
    [
      'add() ::= "<h()>"\nh(a={<calee>}) ::= "<a>"\ncall() ::= "<h()>"',
      "1606 t.stg:2:6 «calee» did you mean `callee`?",
    ],
    ['add() ::= "<h(...)>"\nh(lef) ::= ""', /^1606 t.stg:1:12 .* did you mean `left`\?/],
    ['add() ::= "<h(b=left)>"\nh(a) ::= ""', /^1606 t.stg:1:15 .* there is: a/],
    ['d ::= ["a": {<lefft>}]\nadd() ::= "<d.(op)>"', "1606 t.stg:1:14 «lefft» did you mean `left`?"],
    ['add() ::= "<left.txt>"', "1607 t.stg:1:17 «txt» did you mean `text`?"],
    ['add() ::= "<op.left>"', /^1607 t.stg:1:15 «left»/],
    ['call() ::= "<rest(args):h()>"\nh(a) ::= "<a.left.calle>"', "1607 t.stg:2:18 «calle» did you mean `callee`?"],
    ['add() ::= "<left.text.size>"', "1607 t.stg:1:22 «size»"],
    ['add() ::= <<<left; format="trim, slq"> >>', '1608 t.stg:1:26 «"trim, slq"» did you mean `sql`?'],
    [`add() ::= <<'<left; format="sql">'>>`, /^1609 t.stg:1:27 /],
    ['add() ::= "a < b"', /^1600 t.stg:1:16 .* put a backslash before it/],
    ['add() ::= "<left $>"', /^1600 t.stg:1:17 «\$»/],
    ['add() ::= "<if(left)>a"', /^1600 t.stg:1:22/],
    ['add() ::= "<size(left)>"', /^1604 t.stg:1:12 «size»/],
    ['add() ::= <<<left; seperator=","> >>', /^1600 t.stg:1:19 «seperator»/],
    ['add() ::= ""\nmul() := ""', /^1600 t.stg:2:6/],
    ['add() ::= ""\nadd() ::= ""', "1600 t.stg:2:0 «add»"],
    ['add() ::= <%<"a\\%>', /^1600 t.stg:1:10/],
    ["add() ::= <<never closed", /^1600 t.stg:1:10/],
    ["add() ::= <<sum: <left>>>", /^1600 t.stg:1:24 .* the >> at 1:22 ended the template early: .* <%…%>/],
    ["add() ::= <<\n<left> >> 2;\nx = 1\n>>", /^1600 t.stg:2:10 .* the >> at 2:7 ended the template early: write >\\>/],
    ["add() ::= <<\nList\\<<left>>\nx\n>>", /^1600 t.stg:2:\d+ .* the >> at 2:11 ended the template early/],
    ['add() ::= "<expr; separator=",">"', /^1600 t.stg:1:\d+ .* the " at 1:28 ended the template early/],
    ["add() ::= <%a %> b%>", /^1600 t.stg:1:\d+ .* the %> at 1:14 ended the template early/],
    ["add() ::= <<a>>\nmul() := <<b>>", /^1600 t.stg:2:6 «.?»$/],
    ['add() ::= ""\rmul() ::= "<lefft>"', /^1606 t.stg:2:12 «lefft»/],
    ['delimiters "{{", "}}"\nadd() ::= "{{left}}"', '1600 t.stg:1:11 «"{{"»'],
    ['add() ::= "<error(left, {<rigth>})>"', /^1606 t.stg:1:26 «rigth»/],
    ['import "nowhere.stg"', '1601 t.stg:1:7 «"nowhere.stg"»'],
  ])("%s", async (templates, expected) => {
    const found = await problems(translator(templates));
    expect(found).toEqual([typeof expected === "string" ? expected : expect.stringMatching(expected)]);
  });

  test("a template is refused if its jumps would go astray", async () => {
    const text = `add() ::= <<${"a\n".repeat(17_000)}<if(left)>b<endif> >>`;
    await expect(translator(text)).rejects.toThrow("t.stg:1:10: invalid template: it is too long");
  });

  test("an imported file's errors have their place there", async () => {
    const imports = (text) => problems(translator('import "a.stg"', { files: { "a.stg": text, "t.stg": "" } }));
    expect(await imports('mul() ::= "<rihgt>"')).toEqual(["1606 a.stg:1:12 «rihgt» did you mean `right`?"]);
    expect(await imports('prnt() ::= ""')).toEqual(["1602 a.stg:1:0 «prnt» did you mean `print`?"]);
    expect(await imports('import "t.stg"')).toEqual(['1601 a.stg:1:7 «"t.stg"»']);
  });

  test("an AST's templates are named after tokens", async () => {
    const grammar = compileGrammar(`grammar A; options { output = AST; } s : ID^ INT ; ${TOKENS}`);
    const found = await problems(translator('s() ::= ""\nID(ITN, chidren) ::= "<left>"', { grammar, ast: true }));
    expect(found.map((line) => line.replace(/ t.stg\S*|».*/g, ""))).toEqual([
      "1602 «s",
      "1606 «ITN",
      "1606 «chidren",
      "1606 «left",
    ]);
  });

  test("a damaged group is accepted or refused with a place, and nothing is printed", async () => {
    const group = `delimiters "<", ">"\nd ::= ["f": {<ID>}, default: key]\nh(left, x={<op>}) ::= <%<if(!x)>a<else><x><endif>%>\nmul ::= h
      call(args) ::= <<\n  <args:{a | <a.text; format="sql">}; separator=","><! c !><\\n><d.(callee)><[h(callee, ID), "a"]>\n>>`;
    expect(await translate(group, "print f(1) + 3 * 2;")).toContain("'1'");
    const printed = vi.spyOn(console, "error");
    const damage = fc.tuple(fc.nat(group.length), fc.nat(4), fc.constantFrom("", ...'<>{}()[]"\\|:;,.@!=\n'));
    const property = fc.asyncProperty(damage, async ([at, cut, added]) => {
      const text = group.slice(0, at) + added + group.slice(at + cut);
      const outcome = await translate(text, "print f(1) + 3 * 2;").catch((error) => error);
      if (typeof outcome !== "string" && !(outcome instanceof TemplateError)) throw outcome;
    });
    await fc.assert(property, { seed: 8, numRuns: 150 });
    expect(printed).not.toHaveBeenCalled();
  });
});

describe("while rendering", () => {
  test.each([
    ['add() ::= "<h()>"\ncall() ::= "<h()>"\nh() ::= "<callee>"', /^1606 t.stg:3:10 «callee» there are: expr, left/],
    ['add() ::= "<left.(right)>"', /^1607 t.stg:1:18 «right»/],
    ['add() ::= "<(right)()>"', /^1604 t.stg:1:13 «right»/],
    ['add() ::= "<left; format=right>"', /^1608 /],
    ['add() ::= "<trim(left)>"', /^1610 t.stg:1:12 «trim» write trim\(x.text\)/],
    ['add() ::= "<h(left)>"\nh(x) ::= "<[x]:{y | <h(y)>}>"', /^1610 t.stg:2:\d+ .* nest without limit/],
  ])("%s", async (templates, expected) => {
    const each = await translator(templates);
    const attempt = async () => each.translate("1+zzz", { rule: "expr" });
    expect(await problems(attempt())).toEqual([expect.stringMatching(expected)]);
    expect(each.translate("1", { rule: "expr" }).output).toBe("1");
  });
});

describe("the template `error`", () => {
  const templates = `call(callee, args) ::= <%<rest(args):extra()><last(rest(args)):extra()>%>
    extra(a) ::= "<error(a, {<callee> takes one argument})>"
    STRING() ::= <%<error(text, "no strings")><text; format="%d">%>`;
  const input = "print 𝒳(1,\n 22, g(3, 4));";

  test("makes errors of the input, each once and in its order", async () => {
    const { output, errors } = (await translator(templates)).translate(input);
    expect(output).toBeUndefined();
    expect(errors.map(({ span, ...error }) => [input.slice(span.start, span.end), error])).toEqual([
      ["22", { kind: "template", line: 2, column: 1, message: "𝒳 takes one argument" }],
      ["g(3, 4)", { kind: "template", line: 2, column: 5, message: "𝒳 takes one argument" }],
      ["4", { kind: "template", line: 2, column: 10, message: "g takes one argument" }],
    ]);
  });

  test("takes the template's own node for a value that is none, and hides the failure that follows", async () => {
    const { errors } = (await translator(templates)).translate('print "a";');
    expect(errors).toMatchObject([{ column: 6, message: "no strings" }]);
  });

  test("throws where no errors are returned", async () => {
    const each = await translator(templates);
    expect(() => each.render(language.parse(input))).toThrow(
      /^t.stg:2:\d+: template extra failed: g takes one argument/,
    );
    const plain = await compileTemplates('t(v) ::= "<error(v, {bad <v>})>"');
    expect(() => plain.render("t", { v: 1 })).toThrow("template t failed: bad 1");
  });

  test("gives way to one of the group's own, and does not render a rule of its name", async () => {
    const grammar = compileGrammar(`grammar G; s : error INT ; error : ID ; ${TOKENS}`);
    expect(await translate('INT() ::= "n"', "a 1", { grammar })).toBe("a n");
    const files = { "a.stg": 'error(x) ::= "[<x>]"' };
    expect(await translate('import "a.stg"\nINT() ::= "<error(text)>"', "print 1;", { files })).toBe("print [1];");
  });
});
