// Completes paths, keys and values.

import { autocompletion, type CompletionContext, pickedCompletion } from "@codemirror/autocomplete";
import type { Completion as MenuItem } from "@codemirror/autocomplete";
import type { EditorView } from "@codemirror/view";
import type { Completion } from "sdcl/ide";

import { FILE } from "../options.js";
import { spanOf, workspaceOf } from "./buffer.js";

function complete(context: CompletionContext) {
  // After a list's `[`, a menu would take the Enter that is meant for a new line.
  if (!context.explicit && !context.matchBefore(/[^\s{}[\])"]|\.\[/)) return null;
  const { state, pos } = context;
  const { items } = workspaceOf(state).completions(FILE, pos);
  const from = items[0]?.range.start ?? pos;
  // Enter after a whole `true` is for a new line.
  const isDone = (item: Completion) => item.text + item.closer === state.sliceDoc(from, pos);
  if (!context.explicit && items.some(isDone)) return null;
  return { from, options: items.map(menuItemOf) };
}

function menuItemOf(item: Completion, rank: number): MenuItem {
  const { label, detail, documentation: info } = item;
  const apply = (view: EditorView, chosen: MenuItem, from: number, to: number) => {
    const indent = /^\t*/.exec(view.state.doc.lineAt(from).text)?.[0] ?? "";
    const indented = (text: string) => text.replaceAll("\n", `\n${indent}`);
    const text = indented(item.text);
    const end = Math.min(Math.max(to, spanOf(item.range).to), view.state.doc.length);
    view.dispatch({
      changes: { from, to: end, insert: text + indented(item.closer) },
      selection: { anchor: from + text.length },
      annotations: pickedCompletion.of(chosen),
      userEvent: "input.complete",
    });
  };
  return { label, detail, info, apply, boost: -Math.min(rank, 99) };
}

export const completion = autocompletion({ override: [complete], icons: false });
