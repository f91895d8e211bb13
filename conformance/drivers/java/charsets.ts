import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface JavaCharset {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly isSingleByte: boolean;
  /** The text of each valid sequence of bytes, which is in hexadecimal. */
  readonly codes: ReadonlyMap<string, string>;
}

/** The charsets of the JDK at hand. Those with longer characters have their codes only if they are `wanted`. */
export function javaCharsets(wanted: readonly string[] = []): JavaCharset[] {
  const source = fileURLToPath(new URL("ListCharsets.java", import.meta.url));
  const output = execFileSync("java", [source, ...wanted], { encoding: "utf8", maxBuffer: 2 ** 28 });
  return Array.from(output.matchAll(/(.*)\t(.*)\t(.*)/g), ([, names, isSingleByte, list]) => {
    const [name, ...aliases] = names.split(" ");
    const codes = Array.from(list.matchAll(/(\w+)=(\S+)/g), ([, bytes, points]): [string, string] => [
      bytes,
      String.fromCodePoint(...points.split("+").map((point) => parseInt(point, 16))),
    ]);
    return { name, aliases, isSingleByte: isSingleByte === "true", codes: new Map(codes) };
  });
}
