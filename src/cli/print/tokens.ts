import type { Token, Vocabulary } from "../../runtime/index.js";
import { type Colors, stdout } from "../output.js";
import { printable, toJson } from "../text.js";

/** The version of the documents that `--format json` prints. It changes if a field goes or changes its meaning. */
export const JSON_VERSION = 1;

const EOF = -1;

/** A token type's name if it has one, else its quoted literal. */
export function typeName(type: number, vocabulary: Vocabulary): string {
  return type === EOF ? "EOF" : (vocabulary.getSymbolicName(type) ?? vocabulary.getDisplayName(type) ?? String(type));
}

/** One row a token: place, type, text, and the channel unless it is the default one. */
export function printTokenTable(tokens: readonly Token[], vocabulary: Vocabulary, colors: Colors): void {
  const names = new Map<number, string>();
  let [placeWidth, nameWidth] = [0, 0];
  for (const { type, line, column } of tokens) {
    if (!names.has(type)) names.set(type, printable(typeName(type, vocabulary)));
    nameWidth = Math.max(nameWidth, names.get(type)!.length);
    placeWidth = Math.max(placeWidth, `${line}:${column}`.length);
  }
  for (const { type, line, column, text, channel } of tokens) {
    const place = colors.dim(`${line}:${column}`.padEnd(placeWidth));
    const name = names.get(type)!;
    const rest = type === EOF ? "" : `${" ".repeat(nameWidth - name.length)}  ${colors.green(toJson(text))}`;
    stdout.write(`${place}  ${name}${rest}${channel === 0 ? "" : colors.dim(`  channel ${channel}`)}\n`);
  }
}

export function printTokensJson(file: string, tokens: readonly Token[], vocabulary: Vocabulary): void {
  stdout.write(`{"version":${JSON_VERSION},"file":${toJson(file)},"tokens":[`);
  tokens.forEach((token, i) => {
    const fields = tokenFields(token, token.span, vocabulary);
    stdout.write(`${i > 0 ? "," : ""}{${fields},"channel":${token.channel}}`);
  });
  stdout.write("]}\n");
}

/** The members of a token's JSON object. */
export function tokenFields(token: Token, span: Token["span"], vocabulary: Vocabulary): string {
  const what = `"token":${toJson(typeName(token.type, vocabulary))},"text":${toJson(token.text ?? "")}`;
  return `${what},"line":${token.line},"column":${token.column},${spanField(span)}`;
}

export function spanField({ start, end }: Token["span"]): string {
  return `"span":{"start":${start},"end":${end}}`;
}
