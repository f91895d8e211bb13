/** A grammar's text as highlighted, linked markup. */
import { markup, type Content, type Html } from "./html.js";
import type { Piece } from "./pieces.js";
import type { Part, Target } from "./reference.js";

export function linkTo({ kind, anchor }: Target, text: Content): Html {
  return markup`<a class="${kind}" href="#${anchor}">${text}</a>`;
}

export function highlight(pieces: readonly Piece[], part: Part): Html {
  const content = pieces.map((piece) => {
    const styled = style(piece, part);
    return piece.isAction ? markup`<span class="action">${styled}</span>` : styled;
  });
  return markup`<pre class="source">${content}</pre>`;
}

function style(piece: Piece, part: Part): Content {
  const { role, text } = piece;
  const target = part.targetOf(piece);
  if (target)
    return role === "literal" ? markup`<a class="literal" href="#${target.anchor}">${text}</a>` : linkTo(target, text);
  const mode = role === "mode" && part.modes.get(text);
  if (mode) return markup`<a href="#${mode}">${text}</a>`;
  // Punctuation is the commonest piece, so it has the colour of the whole and needs no element.
  return role === "space" || role === "punctuation" ? text : markup`<span class="${role}">${text}</span>`;
}
