// `npm run embed-support [-- TARGET…]`: turns each target's `support/` folder into a module of text beside it.
import { write } from "./build/common.js";
import { embeddings } from "./build/embed.js";

const wanted = process.argv.slice(2);
for (const { target, path, text } of embeddings()) {
  if (wanted.length === 0 || wanted.includes(target)) write(path, text);
}
