/** Reads options and named actions, which grammars, rules and subrules have in common. */
import { NONE } from "./build.js";
import type { NamedAction, Option, OptionValue } from "./model.js";
import type { TokenReader } from "../syntax/token-reader.js";

/** `options { name = value; … }` */
export function readOptions(input: TokenReader): Option[] {
  const options: Option[] = [];
  input.expect("options {");
  while (input.at("name") && !input.isFollowedBy(":")) {
    input.attempt(
      () => {
        const name = input.name("an option");
        input.expect("=");
        options.push({ name, value: readValue(input) });
        input.expect(";");
      },
      () => input.at("}"),
    );
  }
  input.expect("}", "an option or '}'");
  return options;
}

/** `<name, name = value, …>`, if it is there. */
export function readElementOptions(input: TokenReader): readonly Option[] {
  if (!input.take("<")) return NONE;
  const options: Option[] = [];
  if (input.take(">")) return options;
  do {
    const name = input.qualifiedName("an option");
    options.push(input.take("=") ? { name, value: readValue(input) } : { name });
  } while (input.take(","));
  input.expect(">", "',' or '>'");
  return options;
}

function readValue(input: TokenReader): OptionValue {
  if (input.at("literal")) return { kind: "string", ...input.takeValue() };
  if (input.at("integer")) return { kind: "integer", ...input.takeValue() };
  if (input.at("action")) return { kind: "code", ...input.takeValue() };
  return { kind: "name", ...input.qualifiedName("the option's value") };
}

/** `@name {…}`, or in a grammar's heading `@scope::name {…}` too. */
export function readNamedAction(input: TokenReader, mayHaveScope: boolean): NamedAction {
  input.expect("@");
  let scope;
  if (mayHaveScope && input.isFollowedBy("::")) {
    scope = input.at("lexer") || input.at("parser") ? input.takeValue() : input.name("the action's scope");
    input.expect("::");
  }
  return { scope, name: input.name("the action's name"), code: input.code("action") };
}
