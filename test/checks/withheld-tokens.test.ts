import { expect, test } from "vitest";
import { accepts, codes, reports } from "./support.js";

const lint = { lint: true };
const withheld = (token, reason) => `1009 token ${token} never reaches the parser: ${reason}`;
const pair = (rules, lexer) => [`parser grammar P; options{tokenVocab=L;} ${rules}`, `lexer grammar L; ${lexer}`];

reports("grammar G; s : A «B» A B ; A:'a'; B:'b'->skip;", withheld("B", "it is skipped"));
reports("grammar G; s : A ' '? (A | «' '») ; A:'a'; B:' '->Skip;", withheld("' '", "it is skipped"));
reports("grammar G; s : A («B» A)* ; A:'a'; B:'b'->channel(HIDDEN);", withheld("B", "it is sent to channel HIDDEN"));
reports("grammar G; s : A «'b'» ; A:'a'; B:'b'->type(A);", withheld("'b'", "it becomes A"));
reports("grammar G; s : «'b'» A ; A:'a'; B:'b'->more;", withheld("'b'", "its text becomes part of the next token"));
reports(pair("s : A «B» ;", "channels{C} A:'a'; B:'b'->channel(C);"), withheld("B", "it is sent to channel C"));
reports(pair("s : A «B» ;", "A:'a'; mode M; B:'b'->mode(M);"), withheld("B", "nothing enters mode M"));
reports(["grammar G; import L; s : «B» ;", "lexer grammar L; B:'b'->skip;"], withheld("B", "it is skipped"));

test("ANTLR 3's hidden channel withholds a token too", () => {
  expect(codes("grammar G; s : A B ; A:'a'; B:'b' {$channel=HIDDEN;};", lint)).toEqual([1009]);
});

accepts("a token that is optional or excluded", "grammar G; s : B? (A | B)* ~B ; A:'a'; B:'b'->skip;", lint);
accepts("a type that another rule gives", "grammar G; s : B ; B:'b'->skip; C:'c'->type(B);", lint);
accepts("a token that uses a skipped rule", "grammar G; s : A ; A:'a' B; B:'b'->skip;", lint);
accepts("the default channel, named", "grammar G; s : B ; B:'b'->channel(DEFAULT_TOKEN_CHANNEL);", lint);
accepts("a type that code may give", "grammar G; s : A B ; A:'a' {setType(B);}; B:'b'->skip;", lint);
accepts("a lexer with a base class", pair("s : B ;", "options{superClass=Base;} B:'b'->skip;"), lint);
accepts("a parser that changes channel", "grammar G; s : {useChannel(1);} B ; B:'b'->channel(HIDDEN);", lint);
accepts("a parser for another channel", pair("s : A B ;", "A:'a'->channel(2); B:'b'->channel(2);"), lint);
accepts("a chain of modes", pair("s : A B C ;", "A:'a'->pushMode(M); mode M; B:'b'->mode(N); mode N; C:'c';"), lint);
accepts("a mode entered by number", pair("s : A B ;", "A:'a'->mode(1); mode M; B:'b';"), lint);
accepts("a mode entered by code", pair("s : A B ;", "A:'a' {pushMode(M);}; mode M; B:'b';"), lint);
