/** By the attribute in `$t.attribute`: the field of a token that it reads, in the runtimes of TypeScript and Python. */
export const TOKEN_FIELDS: Readonly<Record<string, string>> = {
  text: "text",
  int: "text",
  type: "type",
  line: "line",
  index: "tokenIndex",
  pos: "column",
  channel: "channel",
  start: "start",
  stop: "stop",
};
