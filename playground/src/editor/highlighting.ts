// Colours the visible text by the parser's own tokens.

import { Decoration, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

import { FILE } from "../options.js";
import { workspaceOf } from "./buffer.js";

function marksOf({ state, viewport }: EditorView) {
  const tokens = workspaceOf(state).tokens(FILE, { start: viewport.from, end: viewport.to });
  const marks = tokens
    .filter(({ range }) => range.start < range.end)
    .map(({ kind, range }) => Decoration.mark({ class: kind }).range(range.start, range.end));
  return Decoration.set(marks);
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: marksOf(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.marks = marksOf(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);
