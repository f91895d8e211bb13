/** Finds the statements in a lexer's action that are really lexer commands, however the target language spells them. */
import { commandAction } from "../lowering/built-ins.js";
import { optionValue, type Action, type Block, type Element, type GrammarFile } from "../../grammar/model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";

const SELF = String.raw`(?:(?:this|self|super|LEXER)\s*(?:\.|->)\s*)?`;
const STATE = String.raw`${SELF}(?:_?state\.|@state\.|LEXSTATE->)`;
/** A constant, perhaps with the name of its class before it. */
const CONSTANT = String.raw`(?:\w+(?:\.|::))*(\w+)`;
const setting = (field: string): RegExp =>
  new RegExp(String.raw`^(?:\$(?:[A-Z]\w*\.)?|_|${STATE})${field}\s*:?=\s*${CONSTANT}$`);

const SET_CHANNEL = setting("channel");
const SET_TYPE = setting("type");
const SKIP = new RegExp(String.raw`^(?:${SELF}(?:skip|Skip|SKIP)(?:\s*\(\s*\))?|\[self skip\])$`);

/** ANTLR 3's hidden channel is 99, and becomes ANTLR 4's. */
const HIDDEN = /^(?:HIDDEN|Hidden|HIDDEN_CHANNEL|HiddenChannel|ANTLR3_HIDDEN|99)$/;
const DEFAULT = /^(?:DEFAULT|Default|DEFAULT_CHANNEL|DEFAULT_TOKEN_CHANNEL|DefaultTokenChannel)$/;

const TEXT = /\/\/.*|(?<!\S)#(?= ).*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
/** After one of these, a statement may not run, even at the outermost level. */
const CONDITIONAL = /\b(?:if|else|elif|unless|for|while|do|switch|case|try|return|throw|raise|goto)\b/;

/**
 * An action as commands and whatever code remains, in which they are blanked out so that offsets stay. Only statements that
 * always run are taken.
 */
export function lowerIdioms(
  action: Action,
  file: GrammarFile,
  isToken: (name: string) => boolean,
  diagnostics?: Diagnostics,
): Action[] {
  const { span, code } = action;
  const visible = code.text.replace(TEXT, (text) => (/^["']/.test(text) ? "?" : " ").repeat(text.length));
  const before: Action[] = [];
  const after: Action[] = [];
  let text = code.text;
  let hasCode = false;
  let depth = 0;
  for (const { 0: statement, index } of visible.matchAll(/[^;\n]+;?/g)) {
    const words = statement.replace(/;$/, "").trim();
    const command = depth === 0 ? commandOf(words, isToken) : undefined;
    const isContinued = /^\s*[-+*/|&?.,]/.test(visible.slice(index + statement.length)) && !statement.endsWith(";");
    if (command && !isContinued && !CONDITIONAL.test(visible.slice(0, index))) {
      if (command[0] === "skip" || !isLost(words, action, file))
        (hasCode ? after : before).push(commandAction(span, ...command));
      else diagnostics?.report("NO_EFFECT", span, `\`${words}\``).hint(`set \`$${command[0]}\` in the rule's body`);
      text =
        text.slice(0, index) +
        text.slice(index, index + statement.length).replace(/[^\n]/g, " ") +
        text.slice(index + statement.length);
    } else if (words) hasCode = true;
    depth += words.split(/[({[]/).length - words.split(/[)}\]]/).length;
  }
  return [...before, ...(hasCode ? [{ ...action, code: { ...code, text } }] : []), ...after];
}

/**
 * A skipped token stays skipped, whatever type it is given, where in ANTLR 4 the last command wins. So a type that always
 * comes after `skip()` is left out. One that only may is warned of.
 */
export function keepSkipped(body: Block, diagnostics: Diagnostics): Block {
  const is = (element: Element, name: string): boolean =>
    element.kind === "action" && element.command?.name.text === name;
  const walk = (block: Block, isSkipped: boolean, mayBeSkipped: boolean): Block => {
    const isLoop = (block.quantifier ?? "?") !== "?";
    const alternatives = block.alternatives.map((alternative) => {
      let [always, maybe] = [isSkipped, mayBeSkipped || (isLoop && skips(block, "some"))];
      const elements = alternative.elements.flatMap((element) => {
        if (is(element, "type") && always) return [];
        if (is(element, "type") && maybe) {
          diagnostics
            .report("ANTLR3_CHOOSES_OTHERWISE", element.span, "skip the token though it is given this type")
            .hint("set the type before `skip()`");
        }
        const kept = element.kind === "block" ? walk(element, always, maybe) : element;
        [always, maybe] = [always || skips(element, "every"), maybe || skips(element, "some")];
        return kept;
      });
      return { ...alternative, elements };
    });
    return { ...block, alternatives };
  };
  const skips = (element: Element, ways: "some" | "every"): boolean =>
    element.kind === "block"
      ? (ways === "some" || (element.quantifier ?? "+") === "+") &&
        element.alternatives[ways](({ elements }) => elements.some((inner) => skips(inner, ways)))
      : is(element, "skip");
  return skips(body, "some") ? walk(body, false, false) : body;
}

/**
 * In Java and Python, `$type` and `$channel` are variables, which a token's rule copies to `state` before its `@after`. So
 * setting them there is too late, and setting `state` anywhere else is too early, unless the action emits the token itself.
 */
function isLost(statement: string, { code }: Action, { options, rules }: GrammarFile): boolean {
  if (!/^(?:Java|Python3?)$/.test(optionValue(options, "language") ?? "Java")) return false;
  const { source, start, end } = code.span;
  const isAfter = rules.some(({ actions }) =>
    actions.some(
      ({ name, code: { span } }) =>
        name.text === "after" && span.source === source && span.start < end && start < span.end,
    ),
  );
  return /\b_?state\./.test(statement) ? !isAfter && !/\bemit\b/.test(code.text) : isAfter;
}

function commandOf(
  statement: string,
  isToken: (name: string) => boolean,
): [name: string, argument?: string] | undefined {
  if (SKIP.test(statement)) return ["skip"];
  const type = SET_TYPE.exec(statement)?.[1];
  if (type !== undefined) return isToken(type) ? ["type", type] : undefined;
  const channel = SET_CHANNEL.exec(statement)?.[1] ?? "";
  if (HIDDEN.test(channel)) return ["channel", "HIDDEN"];
  if (DEFAULT.test(channel)) return ["channel", "0"];
  return /^\d{1,9}$/.test(channel) ? ["channel", channel] : undefined;
}
