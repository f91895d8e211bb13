// An API as the templates see it. Templates do no computing, so everything that any format needs is spelt out here.
import type { Position } from "brocket";

export interface Api {
  readonly title: string;
  readonly resources: readonly Resource[];
  /** Those of all resources. */
  readonly paths: readonly Path[];
  readonly types: readonly Structure[];
}

export interface Resource {
  readonly name: string;
  readonly description: string | undefined;
  /** The paths that this resource is the first to use. */
  readonly paths: Path[];
}

export interface Path {
  readonly path: string;
  /** One for each `{name}`. */
  readonly parameters: readonly Field[];
  readonly operations: Operation[];
}

export interface Operation {
  /** In capitals. */
  readonly method: string;
  readonly resource: string;
  readonly description: string | undefined;
  readonly query: readonly Field[];
  readonly request: Body | undefined;
  readonly responses: readonly Response[];
}

export interface Response {
  readonly status: number;
  readonly description: string;
  readonly body: Body | undefined;
}

export interface Body {
  readonly mediaType: string;
  readonly schema: Schema;
}

export interface Structure {
  readonly name: string;
  readonly place: Position;
  readonly description: string | undefined;
  readonly fields: readonly Field[];
  /** The names of the required fields. */
  readonly required: readonly string[];
}

export interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly description: string | undefined;
  readonly schema: Schema;
}

export type Scalar = "string" | "integer" | "number" | "boolean" | "date" | "datetime";
export type Example = string | number | boolean;

/** Has exactly one of `scalar`, `reference` and `items`. */
export interface Schema {
  readonly scalar: Scalar | undefined;
  /** The name of a structure. */
  readonly reference: string | undefined;
  readonly items: Schema | undefined;
  /** Of an enum. */
  readonly values: readonly string[];
  readonly maxLength: number | undefined;
  /** Of an integer's magnitude. */
  readonly maximum: number | undefined;
  /** None or one. A list, because a template takes `false` for no value. */
  readonly examples: readonly Example[];
}

export function schema(parts: Partial<Schema>): Schema {
  const absent = {
    scalar: undefined,
    reference: undefined,
    items: undefined,
    maxLength: undefined,
    maximum: undefined,
  };
  return { ...absent, values: [], examples: [], ...parts };
}
