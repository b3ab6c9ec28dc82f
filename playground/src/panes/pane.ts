// What the views beside the editor have in common.

import { EditorState, type Extension } from "@codemirror/state";
import { defaultKeymap } from "@codemirror/commands";
import { drawSelection, EditorView, keymap } from "@codemirror/view";

export interface Pane {
  readonly title: string;
  readonly content: HTMLElement;
  /** Shows a new text. If it throws, the error is shown in the place of `content`. */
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

export function setText(viewer: EditorView, text: string): void {
  viewer.dispatch({ changes: { from: 0, to: viewer.state.doc.length, insert: text } });
}
