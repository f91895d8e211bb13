import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of a program, for the libraries that take no bare name. */
export function onPath(program: string): string | undefined {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, program));
  return candidates.find(existsSync);
}
