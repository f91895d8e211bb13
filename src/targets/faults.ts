/** Reports a generated file that cannot load, at the place in the grammar that its faulty code came from. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { codeIn, type Unit } from "../grammar/model.js";
import { SourceFile, type Span } from "../syntax/source.js";
import type { TargetFile } from "./target.js";

/** How many characters are compared on each side of a fault. */
const REACH = 80;

export function reportFaults(
  files: readonly TargetFile[],
  unit: Unit,
  language: string,
  diagnostics: Diagnostics,
): void {
  for (const file of files) {
    if (!file.fault) continue;
    const { offset, message } = file.fault;
    const generated = new SourceFile(file);
    const { line, column } = generated.position(offset);
    const excerpt = generated
      .lineText(line)
      .slice(Math.max(0, column - REACH), column + REACH)
      .trim();
    diagnostics
      .report("INVALID_CODE", originOf(file.text, offset, unit), language, message)
      .hint(
        `${file.name}:${line} has \`${excerpt}\`; if the code is in another language, choose that with \`-Dlanguage=…\``,
      );
  }
}

/** Code is copied but for its references and margins, so the place whose surroundings are most alike is the origin. */
function originOf(text: string, offset: number, { file, actions, rules }: Unit): Span {
  let [origin, best] = [file.name.span, 0];
  for (const { span } of [...actions.map(({ code }) => code), ...rules.flatMap(codeIn)]) {
    const { source, start, end } = span;
    for (let at = start; at < end; at++) {
      const score = likeness(text, offset, source.text, at, 1) + likeness(text, offset - 1, source.text, at - 1, -1);
      if (score > best) [origin, best] = [source.span(at, at + 1), score];
    }
  }
  return origin;
}

/** The number of characters, other than white space, that two texts share from these offsets on in one direction. */
function likeness(a: string, inA: number, b: string, inB: number, step: 1 | -1): number {
  let count = 0;
  for (let i = 0; Math.abs(i) < REACH && a[inA + i] === b[inB + i]; i += step) if (a[inA + i]?.trim()) count++;
  return count;
}
