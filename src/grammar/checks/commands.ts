/** Checks of lexer commands: `-> skip`, `-> channel(HIDDEN)` and the rest. */
import type { DiagnosticKind } from "../../syntax/diagnostics.js";
import {
  alternativesIn,
  commandName,
  DEFAULT_MODE,
  type Alternative,
  type Name,
  type Rule,
  type Unit,
} from "../model.js";
import { Has, type Check, type Context } from "./context.js";
import { didYouMean } from "./suggest.js";
import { RESERVED_NAMES } from "./symbols.js";

/** What a command's argument names. */
interface Namespace {
  readonly builtIn: readonly string[];
  readonly declared: (unit: Unit) => Iterable<string>;
  readonly reserved: DiagnosticKind;
  readonly unknown: DiagnosticKind;
  readonly hint: string;
}

const TOKENS: Namespace = {
  builtIn: ["EOF"],
  declared: (unit) => unit.vocabulary.names.keys(),
  reserved: "TOKEN_CONFLICTS_WITH_COMMON_CONSTANTS",
  unknown: "CONSTANT_VALUE_IS_NOT_A_RECOGNIZED_TOKEN_NAME",
  hint: "name a rule that makes a token, or list the name in a lexer grammar's `tokens {…}`",
};
const MODES: Namespace = {
  builtIn: [DEFAULT_MODE],
  declared: (unit) => [...unit.modes, ...unit.file.modes].map((mode) => mode.text),
  reserved: "MODE_CONFLICTS_WITH_COMMON_CONSTANTS",
  unknown: "CONSTANT_VALUE_IS_NOT_A_RECOGNIZED_MODE_NAME",
  hint: "declare it in a lexer grammar with `mode NAME;`",
};
const CHANNELS: Namespace = {
  builtIn: ["HIDDEN", "DEFAULT_TOKEN_CHANNEL"],
  declared: (unit) => (unit.file.kind === "lexer" ? unit.vocabulary.channels.keys() : []),
  reserved: "CHANNEL_CONFLICTS_WITH_COMMON_CONSTANTS",
  unknown: "CONSTANT_VALUE_IS_NOT_A_RECOGNIZED_CHANNEL_NAME",
  hint: "use `HIDDEN`, or list the name in a lexer grammar's `channels {…}`",
};

/** `excludes` are the commands that make no sense together with this one. */
const COMMANDS = new Map<string, { argument?: Namespace; excludes?: readonly string[]; repeats?: boolean }>([
  ["skip", { excludes: ["more", "type", "channel"] }],
  ["more", { excludes: ["skip", "type", "channel"] }],
  ["type", { argument: TOKENS, excludes: ["more", "skip"] }],
  ["channel", { argument: CHANNELS, excludes: ["more", "skip"] }],
  ["mode", { argument: MODES }],
  ["pushMode", { argument: MODES, repeats: true }],
  ["popMode", { repeats: true }],
]);

export const checkCommandPlacement: Check = (context) => {
  for (const rule of context.rulesWith(Has.Commands)) {
    for (const alternative of withCommands(rule)) {
      if (rule.body.alternatives.length === 1 && rule.body.alternatives[0] === alternative) continue;
      context.diagnostics
        .report("LEXER_COMMAND_PLACEMENT_ISSUE", alternative.commands[0].span, rule.name.text)
        .hint("group the alternatives, as in `(a | b) -> skip`, or give this one a rule of its own");
    }
  }
};

export const checkFragmentActions: Check = (context) => {
  for (const rule of context.rulesWith(Has.Code | Has.Commands)) {
    if (!rule.fragment) continue;
    const actions = context.elementsOf(rule).filter((element) => element.kind === "action");
    const commands = withCommands(rule).flatMap((alternative) => alternative.commands);
    for (const { span } of [...actions, ...commands]) {
      context.diagnostics
        .report("FRAGMENT_ACTION_IGNORED", span, rule.name.text)
        .hint("move it to the rule that makes the token");
    }
  }
};

export const checkCommands: Check = (context) => {
  const { diagnostics } = context;
  const alternatives = context.rulesWith(Has.Commands).flatMap(withCommands);
  for (const { name, argument } of alternatives.flatMap((alternative) => alternative.commands)) {
    // ANTLR also takes `Skip` for `skip`, and then leaves the argument to the target's compiler.
    const command = COMMANDS.get(commandName(name));
    if (!command) {
      diagnostics
        .report("INVALID_LEXER_COMMAND", name.span, name.text)
        .hint(didYouMean(name.text, COMMANDS.keys()) ?? `the commands are ${[...COMMANDS.keys()].join(", ")}`);
    } else if (command.argument && !argument) {
      diagnostics.report("MISSING_LEXER_COMMAND_ARGUMENT", name.span, name.text).hint(`write \`${name.text}(NAME)\``);
    } else if (!command.argument && argument) {
      diagnostics.report("UNWANTED_LEXER_COMMAND_ARGUMENT", name.span, name.text).hint(`write \`${name.text}\` alone`);
    } else if (command.argument && argument && COMMANDS.has(name.text)) {
      checkArgument(context, argument, command.argument);
    }
  }
};

export const checkCommandCombinations: Check = (context) => {
  for (const { commands } of context.rulesWith(Has.Commands).flatMap(withCommands)) {
    const seen = new Set<string>();
    for (const { text, span } of commands.map((command) => command.name)) {
      const { excludes, repeats } = COMMANDS.get(text) ?? {};
      if (seen.has(text) && !repeats) context.diagnostics.report("DUPLICATED_COMMAND", span, text).hint("remove one");
      const rival = excludes?.find((other) => seen.has(other));
      if (rival) context.diagnostics.report("INCOMPATIBLE_COMMANDS", span, rival, text).hint("remove one");
      seen.add(text);
    }
  }
};

function checkArgument({ unit, complete, diagnostics }: Context, { text, span }: Name, namespace: Namespace): void {
  if (namespace.builtIn.includes(text) || (/^\d+$/.test(text) && Number(text) < 2 ** 31)) return;
  const known = [...namespace.builtIn, ...namespace.declared(unit)];
  if (RESERVED_NAMES.has(text)) diagnostics.report(namespace.reserved, span, text).hint(namespace.hint);
  else if (complete && !known.includes(text)) {
    diagnostics.report(namespace.unknown, span, text).hint(didYouMean(text, known) ?? namespace.hint);
  }
}

function withCommands({ body }: Rule): Alternative[] {
  return alternativesIn(body).filter(({ commands }) => commands.length > 0);
}
