// Colours the input by its tokens. Only those in view become decorations, so the input's size does not matter.
import { type ChangeDesc, ChangeSet, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import type { Extension, StateEffectType } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import type { Tokens } from "../engine/protocol.js";
import { firstEndingAfter } from "../views/pieces.js";

/** The tokens of the text as it now is, or null for none. */
export const setTokens: StateEffectType<Tokens | null> = StateEffect.define();

/** For the text between tokens. */
const SKIPPED = Decoration.mark({ class: "is-skipped" });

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
  const add = (start: number, end: number, mark: Decoration): void => {
    const [from, to] = [edits.mapPos(start, 1), edits.mapPos(end, -1)];
    if (from >= reached && from < to) builder.add(from, (reached = to), mark);
  };
  for (const { from, to } of view.visibleRanges) {
    const end = undo.mapPos(to, 1);
    i = Math.max(i, firstEndingAfter(tokens, undo.mapPos(from, -1)) - 1);
    for (; i < tokens.start.length && (tokens.end[i - 1] ?? 0) < end; i++) {
      add(tokens.end[i - 1] ?? 0, tokens.start[i], SKIPPED);
      add(tokens.start[i], tokens.end[i], marks[tokens.label[i]]);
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
