/** Turns the names in an intrinsic's arguments into the numbers that the runtime works with. */
import type { Intrinsic, IntrinsicArgument, Unit } from "../grammar/model.js";
import { Symbols } from "../runtime/symbols.js";
import type { IntrinsicCall, IntrinsicValue } from "../runtime/tables/tables.js";

export function resolveIntrinsic({ name, arguments: values }: Intrinsic, unit: Unit): IntrinsicCall {
  const resolve = (value: IntrinsicArgument): IntrinsicValue => {
    if (typeof value !== "object") return value;
    if ("rule" in value) return unit.rules.findIndex((rule) => rule.name.text === value.rule);
    if (!("token" in value)) return value.map(resolve);
    const { names, literals } = unit.vocabulary;
    return names.get(value.token) ?? literals.get(value.token) ?? Symbols.INVALID;
  };
  return { name, arguments: values.map(resolve) };
}
