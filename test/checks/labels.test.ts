import { describe } from "vitest";
import { accepts, reports } from "./support.js";

const grammar = (rules) => `grammar G; ${rules} b:A B; A:'a'; B:'b';`;

describe("names in a context", () => {
  reports(
    grammar("a:«b»=A «B»=A;"),
    "69 label b conflicts with rule with same name",
    "70 label B conflicts with token with same name",
  );
  reports(
    grammar("a[int x] returns[int y] locals[int z]:«x»=A «y»=A «z»=A;"),
    "72 label x conflicts with parameter with same name",
    "73 label y conflicts with return value with same name",
    "74 label z conflicts with local with same name",
  );
  reports(
    grammar("a[int «b», int «A»]:;"),
    "138 parameter b conflicts with rule with same name",
    "139 parameter A conflicts with token with same name",
  );
  reports(
    grammar("a[int x] returns[«b»: int, int «A», int «x»]:;"),
    "136 return value b conflicts with rule with same name",
    "137 return value A conflicts with token with same name",
    "76 return value x conflicts with parameter with same name",
  );
  reports(
    grammar("a[int x] returns[int y] locals[int «b», int «A», int «x», int «y»]:;"),
    "140 local b conflicts with rule with same name",
    "141 local A conflicts with rule token same name",
    "142 local x conflicts with parameter with same name",
    "143 local y conflicts with return value with same name",
  );
  reports(grammar("a[int x, «*»]:;"), "121 cannot find an attribute name in attribute declaration");
});

describe("element labels", () => {
  reports(
    grammar("a:x=A | «x»+=A;"),
    "75 label x type mismatch with previous definition: TOKEN_LIST_LABEL!=TOKEN_LABEL",
  );
  reports(grammar("a:x=b «x»=a;"), "75 label x=a type mismatch with previous definition: x=b");
  reports(
    grammar("e:e A x=e #P | «x»=A #P;"),
    "75 label x type mismatch with previous definition: TOKEN_LABEL!=RULE_LABEL",
  );
  reports(grammar("a:«x»=(A B);"), "130 label x assigned to a block which is not a set");
  accepts("one label for any kind of token", grammar("a:x=A x='b' x=. x=~A x=(A|B)?;"));
  accepts("a label with a type for each labelled alternative", grammar("a:x=A #P | x=b #Q;"));
});

describe("alternative labels", () => {
  reports(grammar("«a»:A #P | B;"), "122 rule a: must label all alternatives or none");
  reports(grammar("a:A #«p»; c:A #P;"), "123 rule alt label p redefined in rule a, originally in rule c");
  reports(grammar("a:A #«B»;"), "124 rule alt label B conflicts with rule b");
  accepts("a stray label in a choice of tokens, as ANTLR does", grammar("a:A | B #P;"));
  accepts("a label shared within a rule", grammar("a:A #P | B #P;"));
});
