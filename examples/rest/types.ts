// From the tree to the model: structures, fields, and their types.
import type { ParseTree } from "brocket/runtime";
import { type Example, type Field, type Scalar, type Schema, schema, type Structure } from "./model.js";
import { all, descriptionOf, type Faults, one, optional, placeOf } from "./tree.js";

const SCALARS: ReadonlyMap<string, Scalar> = new Map([
  ["string", "string"],
  ["int", "integer"],
  ["integer", "integer"],
  ["number", "number"],
  ["boolean", "boolean"],
  ["date", "date"],
  ["datetime", "datetime"],
]);

/** Every integer with this many digits is exact as a double. */
const MAX_DIGITS = 15;
const MAX_LENGTH = 2 ** 31 - 1;

export const nameOf = (node: ParseTree): string => one(node, "name").getText();

export class Types {
  readonly structures: readonly Structure[];
  private readonly declared: ReadonlyMap<string, ParseTree>;

  constructor(
    spec: ParseTree,
    private readonly faults: Faults,
  ) {
    const nodes = all(spec, "types").flatMap((block) => all(block, "structure"));
    this.declared = faults.distinct(nodes, "type", nameOf);
    this.structures = [...this.declared].map(([name, node]) => {
      if (SCALARS.has(name)) faults.add(node, `'${name}' is a built-in type`);
      const fields = this.readFields(all(node, "field"), "field");
      const required = fields.filter((field) => field.required).map((field) => field.name);
      return { name, place: placeOf(node), description: descriptionOf(node), fields, required };
    });
  }

  /** A field without a type is a string. */
  readFields(nodes: readonly ParseTree[], what: string): Field[] {
    return [...this.faults.distinct(nodes, what, nameOf)].map(([name, node]) => {
      const [type, example] = [optional(node, "type"), optional(node, "EXAMPLE")];
      const plain = type ? this.readType(type) : schema({ scalar: "string" });
      const required = optional(node, "REQUIRED") !== undefined;
      return {
        name,
        required,
        description: descriptionOf(node),
        schema: example ? this.withExample(plain, example) : plain,
      };
    });
  }

  /** `otherwise` is asked about a name that is no type. */
  readType(node: ParseTree, otherwise?: (name: string) => Schema | undefined): Schema {
    const item = optional(node, "ENUM") ? this.readEnum(node) : this.readNamed(node, otherwise);
    if (!optional(node, "ARRAY")) return item;
    if (item.items) this.faults.add(node, "an array cannot hold arrays");
    return schema({ items: item });
  }

  /** The fields of this name in all structures. */
  fieldsNamed(name: string): Field[] {
    return this.structures.flatMap(({ fields }) => fields.filter((field) => field.name === name));
  }

  private readEnum(node: ParseTree): Schema {
    const values = this.faults.distinct(all(node, "word"), "value", (word) => word.getText());
    return schema({ scalar: "string", values: [...values.keys()] });
  }

  private readNamed(node: ParseTree, otherwise?: (name: string) => Schema | undefined): Schema {
    const name = one(node, "NAME").getText();
    const scalar = SCALARS.get(name);
    const plain = scalar
      ? schema({ scalar })
      : this.declared.has(name)
        ? schema({ reference: name })
        : otherwise?.(name);
    if (!plain) {
      this.faults.add(node, `unknown type '${name}'`);
      return schema({ scalar: "string" });
    }
    const length = optional(node, "INT");
    if (!length) return plain;
    const size = Number(length.getText());
    const limit = scalar === "string" ? MAX_LENGTH : scalar === "integer" ? MAX_DIGITS : undefined;
    if (limit === undefined) this.faults.add(length, "only a string or an int has a length");
    else if (size < 1 || size > limit) this.faults.add(length, `the length must be from 1 to ${limit}`);
    return scalar === "string" ? { ...plain, maxLength: size } : { ...plain, maximum: 10 ** size - 1 };
  }

  /** An array's example is that of an item. */
  private withExample(type: Schema, token: ParseTree): Schema {
    if (type.items) return { ...type, items: this.withExample(type.items, token) };
    const text = token.getText().slice("$$".length).trim();
    const example = valueOf(text, type);
    if (example === undefined) this.faults.add(token, `the example '${text}' does not fit the type`);
    return { ...type, examples: example === undefined || text === "" ? [] : [example] };
  }
}

function valueOf(
  text: string,
  { scalar, values, maxLength = Infinity, maximum = 10 ** MAX_DIGITS }: Schema,
): Example | undefined {
  const given = (fits: boolean, value: Example = text): Example | undefined => (fits ? value : undefined);
  const isDate = (date: string): boolean => /^\d{4}-\d\d-\d\d$/.test(date) && new Date(date).toJSON()?.startsWith(date);
  switch (scalar) {
    case "string":
      return given(text.length <= maxLength && (values.length === 0 || values.includes(text)));
    case "integer":
      return given(/^-?\d+$/.test(text) && Math.abs(Number(text)) <= maximum, Number(text));
    case "number":
      return given(/^-?\d{1,15}(\.\d{1,6})?$/.test(text), Number(text));
    case "boolean":
      return given(text === "true" || text === "false", text === "true");
    case "date":
      return given(isDate(text));
    case "datetime":
      return given(
        isDate(text.slice(0, 10)) && /^T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(text.slice(10)),
      );
    case undefined:
      return undefined;
  }
}
