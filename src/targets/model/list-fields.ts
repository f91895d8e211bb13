/**
 * The public fields that ANTLR adds for `+=` labels. In its output `xs+=ID` first stores the token in a field `ID` and
 * then adds that to `xs`, so code written against it may read `ID`. (The fields for `$ID` are in the model already.)
 */
import { stepsIn } from "./steps.js";
import type { ContextClass, LabelField, ParserModel, Step } from "./types.js";

type LabelledStep = Extract<Step, { labels: unknown }>;

export class ListFields {
  private readonly added: Map<ContextClass, LabelField[]> = new Map();
  private readonly latest: Map<Step, LabelField> = new Map();

  constructor(private readonly model: ParserModel) {
    for (const step of model.rules.flatMap(({ body }) => stepsIn(body))) if ("labels" in step) this.addFor(step);
  }

  /** All the fields that a class declares for labels. */
  fieldsOf(context: ContextClass): readonly LabelField[] {
    return [...context.fields, ...(this.added.get(context) ?? [])];
  }

  /** All the fields that receive what a step matches. */
  labelsOf(step: LabelledStep): readonly LabelField[] {
    const latest = this.latest.get(step);
    return latest && !step.labels.includes(latest) ? [...step.labels, latest] : step.labels;
  }

  private addFor(step: LabelledStep): void {
    const list = step.labels.find((label) => label.list);
    if (!list) return;
    if (step.kind === "call") this.latest.set(step, this.field(list, step.rule.name));
    else if (step.kind === "token") this.latest.set(step, this.field(list, this.tokenName(step.type, step.text)));
    // A set's members get fields that nothing assigns. The field that ANTLR does assign, for a set or a wildcard, is
    // named after a position in the grammar's text (`_tset84`), so no code can rely on it and it is left out.
    else if (step.kind === "set") for (const type of step.types) this.field(list, this.tokenName(type, step.text));
  }

  /** A token's name if `text` refers to it by name, and for a literal `s` and the type. */
  private tokenName(type: number, text: string): string {
    const name = type < 0 ? "EOF" : this.model.tables.symbolicNames[type];
    const words = text.replace(/'(?:\\.|[^'\\])*'/g, " ").split(/[\s|()~+=<>]+/);
    return name && words.includes(name) ? name : `s${type}`;
  }

  private field({ owner, rule }: LabelField, name: string): LabelField {
    const known = this.fieldsOf(owner).find((field) => field.name === name && !field.list && field.rule === rule);
    if (known) return known;
    const field = { name, owner, list: false, rule };
    this.added.set(owner, [...(this.added.get(owner) ?? []), field]);
    return field;
  }
}
