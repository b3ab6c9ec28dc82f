// What the views beside the editor have in common.

import { EditorState, type Extension } from "@codemirror/state";
import { defaultKeymap } from "@codemirror/commands";
import { drawSelection, EditorView, keymap } from "@codemirror/view";

export interface Pane {
  readonly title: string;
  readonly content: HTMLElement;
  /** Shows a new text. If it throws, the error covers `content`. */
  show(text: string): void;
  /** Follows the cursor. */
  follow?(offset: number): void;
}

/** Text that can be read, selected and copied by keyboard. Only its visible lines are drawn. */
export function createViewer(label: string, extensions: Extension): EditorView {
  return new EditorView({
    extensions: [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" }),
      keymap.of(defaultKeymap),
      drawSelection(),
      extensions,
    ],
  });
}

/** Changes only the part that differs, so that the visible lines stay where they are. */
export function setText(viewer: EditorView, text: string): void {
  const old = viewer.state.doc.toString();
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const insert = text.slice(head, text.length - tail);
  viewer.dispatch({ changes: { from: head, to: old.length - tail, insert } });
}
