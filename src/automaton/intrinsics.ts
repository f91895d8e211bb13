/** Turns the names in an intrinsic's arguments into the numbers that the runtime works with. */
import { tokenType, type Intrinsic, type IntrinsicArgument, type Unit } from "../grammar/model.js";
import { Symbols } from "../runtime/symbols.js";
import type { IntrinsicCall, IntrinsicValue } from "../runtime/tables/tables.js";

export function resolveIntrinsic({ name, arguments: values }: Intrinsic, unit: Unit): IntrinsicCall {
  const resolve = (value: IntrinsicArgument): IntrinsicValue => {
    if (typeof value !== "object") return value;
    if ("rule" in value) return unit.rules.findIndex((rule) => rule.name.text === value.rule);
    return "token" in value ? (tokenType(unit.vocabulary, value.token) ?? Symbols.INVALID) : value.map(resolve);
  };
  return { name, arguments: values.map(resolve) };
}
