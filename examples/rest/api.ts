// From the tree to the model: resources, paths and operations.
import { STATUS_CODES } from "node:http";
import type { ParseTree } from "brocket/runtime";
import {
  type Api,
  type Body,
  type Field,
  type Path,
  type Resource,
  type Response,
  type Schema,
  schema,
} from "./model.js";
import { all, descriptionOf, Faults, one, optional, parse } from "./tree.js";
import { nameOf, Types } from "./types.js";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
const MEDIA_TYPES: ReadonlyMap<string, string> = new Map([
  ["json", "application/json"],
  ["xml", "application/xml"],
]);
const WITHOUT_BODY = [204, 205];

const pathOf = (operation: ParseTree): string => one(operation, "PATH").getText();
const methodOf = (operation: ParseTree): string => one(operation, "NAME").getText().toUpperCase();
const parmsOf = (operation: ParseTree): ParseTree[] => all(operation, "parms").flatMap((parms) => all(parms, "field"));
const variablesIn = (path: string): string[] => path.match(/(?<=\{)\w+/g) ?? [];
/** Paths that differ only in their variables' names match the same requests. */
const shapeOf = (path: string): string => path.replace(/\{\w+\}/g, "{}");

/** Throws an `AggregateError` with a `BadInput` for each fault. */
export function readApi(text: string): Api {
  return new ApiReader(parse(text)).read();
}

class ApiReader {
  private readonly faults = new Faults();
  private readonly types: Types;
  private readonly resources = new Map<string, Resource>();
  /** By shape. */
  private readonly paths = new Map<string, Path>();
  /** By operation. */
  private readonly parameters = new Map<ParseTree, Field[]>();

  constructor(private readonly spec: ParseTree) {
    this.types = new Types(spec, this.faults);
  }

  read(): Api {
    const contexts = all(this.spec, "context");
    const resources = contexts.flatMap((context) => all(context, "resource"));
    const operations = resources.flatMap((resource) => all(resource, "operation"));
    this.faults.distinct(operations, "operation", (node) => `${methodOf(node)} ${pathOf(node)}`);
    for (const node of operations) this.parameters.set(node, this.readParameters(node));
    for (const node of resources) this.readResource(node);
    if (contexts.length === 0) this.faults.add(this.spec, "there is no 'Bounded Context:'");
    this.faults.throwIfAny();

    const titles = contexts.map((context) => one(context, "CONTEXT").getText().replace(/^.*?:/, "").trim());
    return {
      title: titles.filter(Boolean).join(", ") || "API",
      resources: [...this.resources.values()],
      paths: [...this.paths.values()],
      types: this.types.structures,
    };
  }

  private readParameters(operation: ParseTree): Field[] {
    const nodes = parmsOf(operation);
    const fields = this.types.readFields(nodes, "parameter");
    for (const { name, schema } of fields) {
      const refuse = (reason: string): void =>
        this.faults.add(
          nodes.find((node) => nameOf(node) === name)!,
          reason,
        );
      if ((schema.items ?? schema).reference) refuse("a parameter cannot be a structure");
      else if (schema.items && variablesIn(pathOf(operation)).includes(name))
        refuse("a part of a path cannot be an array");
    }
    return fields;
  }

  private readResource(node: ParseTree): void {
    const name = all(node, "word")
      .map((word) => word.getText())
      .join(" ");
    const resource = this.resources.get(name) ?? { name, description: descriptionOf(node), paths: [] };
    this.resources.set(name, resource);
    for (const operation of all(node, "operation")) {
      const method = methodOf(operation);
      if (!METHODS.includes(method)) this.faults.add(one(operation, "NAME"), `unknown method '${method}'`);
      const body = optional(operation, "body");
      const request = body && this.readBody(body);
      const { path, operations } = this.pathFor(operation, resource);
      operations.push({
        method,
        resource: name,
        description: descriptionOf(operation),
        query: this.parameters.get(operation)!.filter(({ name }) => !variablesIn(path).includes(name)),
        request,
        responses: this.readResponses(operation, request),
      });
    }
  }

  private pathFor(operation: ParseTree, resource: Resource): Path {
    const [path, token] = [pathOf(operation), one(operation, "PATH")];
    const known = this.paths.get(shapeOf(path));
    if (known && known.path !== path)
      this.faults.add(token, `duplicate path: '${path}' is the same as '${known.path}'`);
    if (known) return known;
    const names = variablesIn(path);
    if (new Set(names).size < names.length) this.faults.add(token, "the path has two variables of one name");
    const entry = { path, parameters: names.map((name) => this.variable(path, name)), operations: [] };
    this.paths.set(shapeOf(path), entry);
    resource.paths.push(entry);
    return entry;
  }

  /** It is described under `parms:` in one of the path's operations, or else by a field of its name. */
  private variable(path: string, name: string): Field {
    const declared = [...this.parameters].flatMap(([operation, fields]) => (pathOf(operation) === path ? fields : []));
    const field = [...declared, ...this.types.fieldsNamed(name)].find((it) => it.name === name && it.schema.scalar);
    const type = field?.schema ?? schema({ scalar: "string" });
    // A slash would end the variable.
    const examples = type.examples.filter((example) => !String(example).includes("/"));
    return { name, required: true, description: field?.description, schema: { ...type, examples } };
  }

  /** What is returned goes with the first status of success that can have a body. */
  private readResponses(operation: ParseTree, request: Body | undefined): Response[] {
    const tokens = all(operation, "statuses").flatMap((line) => all(line, "INT"));
    for (const token of tokens) {
      if (!/^[1-5]\d\d$/.test(token.getText())) this.faults.add(token, `'${token.getText()}' is not an HTTP status`);
    }
    const listed = [...this.faults.distinct(tokens, "status", (token) => token.getText()).keys()].map(Number);
    const statuses = listed.length > 0 ? listed : [200];

    const result = this.faults.distinct(all(operation, "result"), "line", () => "return:").get("return:");
    const success = statuses.find((status) => status >= 200 && status < 300 && !WITHOUT_BODY.includes(status));
    if (result && (success === undefined || methodOf(operation) === "HEAD")) {
      this.faults.add(result, "no response of this operation can have a body");
    }
    const body = result && this.readBody(one(result, "body"), (name) => this.typeOfField(name, result, request));
    return statuses.map((status) => ({
      status,
      description:
        (status === success && result && descriptionOf(result)) || STATUS_CODES[status] || `Status ${status}`,
      body: status === success ? body : undefined,
    }));
  }

  private readBody(node: ParseTree, otherwise?: (name: string) => Schema | undefined): Body {
    const name = one(node, "NAME").getText();
    const mediaType = MEDIA_TYPES.get(name.toLowerCase()) ?? "";
    if (!mediaType) this.faults.add(node, `unknown format '${name}'; it is ${[...MEDIA_TYPES.keys()].join(" or ")}`);
    return { mediaType, schema: this.types.readType(one(node, "type"), otherwise) };
  }

  /** `return:` may name a field: one of the request's type, or else of any type. */
  private typeOfField(name: string, result: ParseTree, request: Body | undefined): Schema | undefined {
    const sent = this.types.structures.find(
      (type) => type.name === (request?.schema.items ?? request?.schema)?.reference,
    );
    const own = sent?.fields.find((field) => field.name === name);
    const fields = own ? [own] : this.types.fieldsNamed(name);
    const kinds = new Set(
      fields.map(({ schema }) => JSON.stringify(schema, (key, value) => (key === "examples" ? [] : value))),
    );
    if (kinds.size > 1)
      this.faults.add(result, `fields of different types are called '${name}'; name the type instead`);
    return fields.at(0)?.schema;
  }
}
