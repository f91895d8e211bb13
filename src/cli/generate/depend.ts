import type { Plan } from "./plan.js";

/** Rules for `make`, laid out as ANTLR's `-depend` does: what each grammar needs, then what is made from it. */
export function formatDependencies({ files, needs }: Plan): string {
  const lines = [...needs].flatMap(([grammar, needed]) => [
    ...(needed.size > 0 ? [`${escape(grammar)}: ${[...needed].map(escape).join(" ")}\n`] : []),
    ...files.filter(({ source }) => source === grammar).map(({ path }) => `${escape(path)} : ${escape(grammar)}\n`),
  ]);
  return lines.join("");
}

function escape(path: string): string {
  return path.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
}
