// The editor, which is CodeMirror with the features of `sdcl/ide`.

import { acceptCompletion, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentLess, insertTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import * as cm from "@codemirror/view";

import { find } from "./dom.js";
import { brackets } from "./editor/brackets.js";
import { format, rename } from "./editor/commands.js";
import { completion } from "./editor/completion.js";
import { highlighting } from "./editor/highlighting.js";
import { hover, hoverHere } from "./editor/hover.js";
import { indentation } from "./editor/indentation.js";
import { fixHere, problems } from "./editor/problems.js";

const KEYS: cm.KeyBinding[] = [
  { key: "Tab", run: acceptCompletion },
  { key: "Tab", run: insertTab, shift: indentLess },
  { key: "F2", run: rename },
  { key: "F8", run: nextDiagnostic },
  { key: "Shift-Alt-f", run: format },
  { key: "Ctrl-.", run: fixHere },
  { key: "Ctrl-i", run: hoverHere },
];

export function createEditor(text: string, listener: (update: cm.ViewUpdate) => void) {
  const view = new cm.EditorView({
    doc: text,
    parent: find("#editor", HTMLElement),
    extensions: [
      cm.EditorView.contentAttributes.of({ "aria-label": "SDCL", "aria-describedby": "keys" }),
      cm.EditorView.updateListener.of(listener),
      cm.keymap.of([...KEYS, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      cm.lineNumbers(),
      cm.drawSelection(),
      cm.highlightActiveLine(),
      cm.highlightSpecialChars(),
      history(),
      bracketMatching(),
      brackets,
      indentation,
      highlighting,
      completion,
      hover,
      problems(find("#problems", HTMLElement)),
    ],
  });
  find("#format", HTMLButtonElement).addEventListener("click", () => format(view));
  find("#rename", HTMLButtonElement).addEventListener("click", () => rename(view));
  return view;
}

/** It is one step of Undo. */
export function replaceText(view: cm.EditorView, text: string): void {
  const changes = { from: 0, to: view.state.doc.length, insert: text };
  view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
}
