import type { Parser } from "./parser.js";
import type { ErrorNode, ParserRuleContext, ParseTreeListener, TerminalNode } from "../tree/nodes.js";

/** Where a parser's trace and `dumpDFA` go instead of the console. */
export interface IDebugPrinter {
  println(text: string): void;
  print(text: string): void;
}

export function printLine({ printer }: Parser, line: string): void {
  if (printer) printer.println(line);
  else console.log(line);
}

/** Prints a line for each rule that begins or ends, and for each token that is matched. */
export class TraceListener implements ParseTreeListener {
  constructor(private readonly parser: Parser) {}

  enterEveryRule(context: ParserRuleContext): void {
    this.#printRule("enter  ", context);
  }

  exitEveryRule(context: ParserRuleContext): void {
    this.#printRule("exit   ", context);
  }

  visitTerminal({ symbol }: TerminalNode): void {
    const { parser } = this;
    printLine(parser, `consume ${symbol.toString()} rule ${parser.ruleNames[parser.context!.ruleIndex]}`);
  }

  visitErrorNode(_node: ErrorNode): void {}

  #printRule(event: string, { ruleIndex }: ParserRuleContext): void {
    const { parser } = this;
    printLine(parser, `${event} ${parser.ruleNames[ruleIndex]}, LT(1)=${parser.getCurrentToken().text}`);
  }
}
