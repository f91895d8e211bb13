/** Renders the classes of a parser's tree. They are nested in the parser's class. */
import type { Accessor, ContextClass, RuleModel } from "../model/types.js";
import { ifThen } from "../statements/form.js";
import { initializerOf, typeOf } from "./code.js";
import type { ParserNames } from "./names.js";
import type { ParserOutput } from "./parser.js";
import { AST } from "./support.js";

/** A field's type describes it once it is set, so that actions and visitors need not test it. */
const UNSET = "None  # type: ignore[assignment]";

/** The class of a rule's nodes, and then those of its labels. */
export function writeContexts(parser: ParserOutput, base: string, { context, labelledContexts }: RuleModel): void {
  const { out, names } = parser;
  out.class(names.class(context), base, undefined, () => {
    out.line('__slots__ = "parser"');
    if (context.rule.buildsAst) out.paragraph([`tree: ${AST.name}.CommonTree | None = None`, "_frame = None"]);
    writeConstructor(parser, context);
    context.accessors.forEach((accessor) => writeAccessor(parser, accessor));
    out.def("getRuleIndex(self) -> int", [`return ${names.parser}.${names.ruleConstants.get(context.rule.name)}`]);
    if (labelledContexts.length > 0) writeCopyFrom(parser, context);
    else writeDispatch(parser, context);
  });
  for (const subclass of labelledContexts) {
    out.class(names.class(subclass), names.class(context), undefined, () => {
      out.def(`__init__(self, parser: ${names.parser}, ctx: ${names.path(context)}) -> None`, [
        "super().__init__(parser)",
        ...labelFields(names, subclass),
        "self.copyFrom(ctx)",
      ]);
      subclass.accessors.forEach((accessor) => writeAccessor(parser, accessor));
      writeDispatch(parser, subclass);
    });
  }
}

function writeConstructor({ out, names }: ParserOutput, context: ContextClass): void {
  const { rule } = context;
  const variables = names.parameters(rule);
  const parameters = [
    `parser: ${names.parser}`,
    "parent: antlr4.ParserRuleContext | None = None",
    "invokingState: int = -1",
    ...variables.map((name) => `${name}: typing.Any = None`),
  ];
  const attributes = rule.attributes.map((declaration, i) => {
    const value = variables.at(i) ?? initializerOf(declaration) ?? UNSET;
    return `self.${names.attribute(rule, declaration.name)}: ${typeOf(declaration)} = ${value}`;
  });
  out.def(`__init__(self, ${parameters.join(", ")}) -> None`, [
    "super().__init__(parent, invokingState)",
    "self.parser = parser",
    ...attributes,
    ...labelFields(names, context),
  ]);
}

function labelFields(names: ParserNames, context: ContextClass): string[] {
  return names.labelFields(context).map((field) => {
    const type = field.rule ? names.rulePath(field.rule) : "antlr4.Token";
    return `self.${names.field(field)}: ${field.list ? `list[${type}] = []` : `${type} = ${UNSET}`}`;
  });
}

function writeAccessor({ out, names }: ParserOutput, { name, child, count }: Accessor): void {
  const method = names.accessors.get(name);
  const [type, getter, key] =
    typeof child === "number"
      ? ["antlr4.TerminalNode", "self.getToken", `${names.parser}.${names.tokens.get(child)}`]
      : [names.rulePath(child), "self.getTypedRuleContext", names.rulePath(child)];
  if (count !== "many") {
    return out.def(`${method}(self) -> ${type}${count === "one" ? "" : " | None"}`, [`return ${getter}(${key}, 0)`]);
  }
  out.overloaded(
    [`${method}(self, i: None = None) -> list[${type}]`, `${method}(self, i: int) -> ${type} | None`],
    `${method}(self, i: int | None = None) -> typing.Any`,
    [`return ${getter}s(${key}) if i is None else ${getter}(${key}, i)`],
  );
}

function writeCopyFrom({ out, names }: ParserOutput, context: ContextClass): void {
  const { rule } = context;
  const attributes = rule.attributes.map(({ name }) => names.attribute(rule, name));
  out.def(`copyFrom(self, ctx: ${names.path(context)}) -> None`, [
    "super().copyFrom(ctx)",
    ...attributes.map((name) => `self.${name} = ctx.${name}`),
  ]);
}

/** Any listener or visitor will do, whichever methods it has. */
function writeDispatch({ out, names, options }: ParserOutput, context: ContextClass): void {
  for (const event of options.listener ? ["enter", "exit"] : []) {
    const method = event + names.listenerStems.get(context);
    out.def(`${event}Rule(self, listener: antlr4.ParseTreeListener) -> None`, [
      ifThen(`hasattr(listener, "${method}")`, [`listener.${method}(self)`]),
    ]);
  }
  if (!options.visitor) return;
  const method = `visit${names.visitorStems.get(context)}`;
  out.def("accept(self, visitor: antlr4.ParseTreeVisitor) -> typing.Any", [
    ifThen(`hasattr(visitor, "${method}")`, [`return visitor.${method}(self)`]),
    "return visitor.visitChildren(self)",
  ]);
}
