import { expect } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { compileTemplates, TemplateError, Translator } from "../../src/tools/translate/index.js";

export const TOKENS = `
  ID : [\\p{Letter}_]+ ; INT : [0-9]+ ; STRING : '"' (~'"' | '""')* '"' ;
  COMMENT : '#' ~[\\r\\n]* -> channel(HIDDEN) ; SPACE : [ \\t\\r\\n]+ -> skip ;`;

export const language = compileGrammar(`grammar L;
  program : statement* EOF ;
  statement : 'let' name=ID ('=' value=expr)? ';' # assign | 'print' expr ';' # print | block # nested ;
  block : '{' statement* '}' ;
  expr : left=expr op=('*' | '/') right=expr # mul
       | left=expr op=('+' | '-') right=expr # add
       | callee=ID '(' (args+=expr (',' args+=expr)*)? ')' # call
       | '(' expr ')' # group
       | (INT | ID | STRING) # atom ;
  ${TOKENS}`);

/** `files` are the groups that can be imported. */
export async function translator(text, { grammar = language, ast = false, files = {} } = {}) {
  const resolve = (name) => (name in files ? { name, text: files[name] } : undefined);
  return new Translator(grammar, await compileTemplates({ name: "t.stg", text }, { resolve }), { ast });
}

export async function translate(templates, input, { rule, ...setting } = {}) {
  const { output, errors } = (await translator(templates, setting)).translate(input, { rule });
  expect(errors).toEqual([]);
  return output;
}

/** Each diagnostic as `code file:line:column «marked text» hint`. */
export async function problems(attempt) {
  const error = await attempt.then(
    () => undefined,
    (error) => error,
  );
  expect(error).toBeInstanceOf(TemplateError);
  return error.diagnostics.map(({ code, file, line, column, span, sourceLine, hint }) => {
    const marked = [...sourceLine]
      .slice(column)
      .join("")
      .slice(0, span.end - span.start);
    return `${code} ${file}:${line}:${column} «${marked}»${hint ? ` ${hint}` : ""}`;
  });
}
