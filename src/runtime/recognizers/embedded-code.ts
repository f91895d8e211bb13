import { tick, TICKS_PER_CHECK } from "../engine/watchdog.js";
import type { Annotations, IntrinsicCall } from "../tables/tables.js";
import type { ParserRuleContext } from "../tree/nodes.js";

/** Functions that stand in for a grammar's code, each under the text between its braces. Outer spaces don't count. */
export type CodeTable<Host, Result> = Readonly<
  Record<string, (recognizer: Host, context: ParserRuleContext | null) => Result>
>;

/** What an interpreter does for a grammar's code. A predicate with no function is true; such an action is skipped. */
export interface EmbeddedCode<Host> {
  readonly annotations: Annotations;
  readonly predicates?: CodeTable<Host, boolean>;
  readonly actions?: CodeTable<Host, unknown>;
  /** The exports of `intrinsics/`, if the annotations call any. */
  readonly intrinsics?: Readonly<Record<string, (...values: never[]) => unknown>>;
}

/** `EmbeddedCode` with each function found once. */
export class BoundCode<Host> {
  private readonly predicates: (Code<Host, boolean> | undefined)[];
  private readonly actions: Map<number, Code<Host, unknown> | undefined> = new Map();

  constructor(
    private readonly host: Host,
    code: EmbeddedCode<Host> | undefined,
  ) {
    const predicates = byText(code?.predicates);
    this.predicates =
      predicates.size > 0 ? code!.annotations.predicates.map(({ text }) => predicates.get(text.trim())) : [];
    const actions = byText(code?.actions);
    if (actions.size > 0)
      for (const [key, text] of code!.annotations.actions) this.actions.set(key, actions.get(text.trim()));

    const bind = ({ name, arguments: values }: IntrinsicCall): (() => boolean) => {
      const intrinsic = code!.intrinsics?.[`$${name}`];
      if (intrinsic === undefined) throw new TypeError(`The grammar needs the intrinsic ${name}.`);
      return () => Reflect.apply(intrinsic, undefined, [host, ...values]) as boolean;
    };
    code?.annotations.intrinsics?.predicates.forEach((call, index) => (this.predicates[index] = bind(call)));
    code?.annotations.intrinsics?.actions.forEach((call, key) => this.actions.set(key, bind(call)));
  }

  test(index: number, context: ParserRuleContext | null): boolean {
    const predicate = index < this.predicates.length ? this.predicates[index] : undefined;
    return predicate === undefined || Boolean(predicate(this.host, context));
  }

  run(key: number, context: ParserRuleContext | null): void {
    this.actions.get(key)?.(this.host, context);
  }
}

type Code<Host, Result> = CodeTable<Host, Result>[string];

/** Nothing tells how long a user's function takes, so the watchdog looks before each call. */
function watched<Host, Result>(code: Code<Host, Result>): Code<Host, Result> {
  return (host, context) => {
    tick(TICKS_PER_CHECK + 1);
    return code(host, context);
  };
}

function byText<Host, Result>(table: CodeTable<Host, Result> = {}): Map<string, Code<Host, Result>> {
  return new Map(Object.entries(table).map(([text, code]) => [text.trim(), code && watched(code)]));
}
