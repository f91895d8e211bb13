// Colours the input by its tokens. Only those in view become decorations, so the input's size does not matter.
import { type ChangeDesc, ChangeSet, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import type { Extension, StateEffectType } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import type { Tokens } from "../engine/protocol.js";
import { firstEndingAfter } from "../views/pieces.js";

/** The tokens of the text as it now is, or null for none. */
export const setTokens: StateEffectType<Tokens | null> = StateEffect.define();

interface Colouring {
  readonly tokens: Tokens;
  /** By label. */
  readonly marks: readonly Decoration[];
  /** The edits since the tokens were made. The colours follow them until new tokens come, so nothing flickers. */
  readonly edits: ChangeDesc;
}

const colouring = StateField.define<Colouring | null>({
  create: () => null,
  update(value, { effects, changes, newDoc }) {
    for (const effect of effects) {
      if (!effect.is(setTokens)) continue;
      const tokens = effect.value;
      if (tokens === null) return null;
      const marks = tokens.labels.map(({ style, name }) =>
        Decoration.mark({ class: `is-${style}`, attributes: { title: name } }),
      );
      return { tokens, marks, edits: ChangeSet.empty(newDoc.length).desc };
    }
    return value === null || changes.empty ? value : { ...value, edits: value.edits.composeDesc(changes) };
  },
});

function decorate(view: EditorView): DecorationSet {
  const value = view.state.field(colouring);
  if (value === null) return Decoration.none;
  const { tokens, marks, edits } = value;
  const undo = edits.invertedDesc;
  const builder = new RangeSetBuilder<Decoration>();
  let [i, reached] = [0, 0];
  for (const { from, to } of view.visibleRanges) {
    const end = undo.mapPos(to, 1);
    i = Math.max(i, firstEndingAfter(tokens, undo.mapPos(from, -1)));
    for (; i < tokens.start.length && tokens.start[i] < end; i++) {
      const [start, stop] = [edits.mapPos(tokens.start[i], 1), edits.mapPos(tokens.end[i], -1)];
      if (start >= reached && start < stop) builder.add(start, (reached = stop), marks[tokens.label[i]]);
    }
  }
  return builder.finish();
}

export const tokenMarks: Extension = [
  colouring,
  ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update({ viewportChanged, startState, state }) {
        if (viewportChanged || startState.field(colouring) !== state.field(colouring))
          this.decorations = decorate(view);
      },
    }),
    { decorations: ({ decorations }) => decorations },
  ),
];
