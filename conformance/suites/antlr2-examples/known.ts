/** The inputs among ANTLR 2's examples that Brocket, which runs no host code here, is known to treat otherwise. */
const entry = (reason: string): { reason: string } => ({ reason });

const FAULTY = entry("the input has errors, which ANTLR finds too in the same example in Java");
const VARIABLE_NAMES = entry("a lexer action gives a name the type of a string variable");

export const KNOWN: Readonly<Record<string, { readonly reason: string }>> = {
  "cpp/imagNodeAST/simple.in": FAULTY,
  "cpp/preserveWhiteSpace/test.in": FAULTY,
  "cpp/tokenStreamRewrite/input.c": entry("the program has its token stream discard white space"),
  "java/cpp/cpp.in": entry("lexer actions switch streams, and the example's program sets those up"),
  "java/heteroAST/test.in": entry("its node classes have neither a type nor a text"),
  "java/includeFile/test.c": entry("a lexer action switches to the included file, which the program sets up"),
  "java/lexRewrite/test.in": entry("the lexer has no tokens: the program calls one of its rules"),
  "java/linkChecker/test.html": entry("lexer actions call a listener that the program supplies"),
  "java/multiLexer/test.in": entry("a lexer action switches to another lexer"),
  "java/tinybasic/try.bas": VARIABLE_NAMES,
  "java/tinybasic/try1.bas": VARIABLE_NAMES,
  "java/tinybasic/try2.bas": VARIABLE_NAMES,
  "python/exprAST/expr2.in": entry("the input, 3+*5, is meant to have an error"),
  "python/lexRewrite/rewrite.in": entry("the lexer has no tokens: the program calls one of its rules"),
  "python/lexerTester/test.in": entry("the example has five lexers for this input, and the suite tries only the last"),
  "python/preserveWhiteSpace/keepws.in": FAULTY,
  "python/tinybasic/basic.in": VARIABLE_NAMES,
  "python/unicode.IDENTs/ident.in": entry("the program decodes the input from Shift-JIS"),
};
