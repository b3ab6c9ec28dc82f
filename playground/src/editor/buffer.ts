// The editor's text as `sdcl/ide` sees it.

import type { EditorState, Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Range, TextEdit } from "sdcl";
import { Workspace } from "sdcl/ide";

import { FILE, LIMITS } from "../options.js";

let workspace: Workspace | undefined;
let opened: Text | undefined;

/** A workspace in which `FILE` has the text of `state`. */
export function workspaceOf(state: EditorState): Workspace {
  workspace ??= new Workspace(LIMITS);
  if (opened !== state.doc) workspace.open(FILE, state.doc.toString());
  opened = state.doc;
  return workspace;
}

/** Makes the edits as one step of Undo. */
export function apply(view: EditorView, edits: readonly TextEdit[]): void {
  const changes = edits.map((it) => ({ ...spanOf(it.range), insert: it.newText }));
  view.dispatch({ changes, userEvent: "input.sdcl", scrollIntoView: true });
  view.focus();
}

export function select(view: EditorView, range: Range): void {
  const within = (offset: number) => Math.min(offset, view.state.doc.length);
  const selection = { anchor: within(range.end), head: within(range.start) };
  view.dispatch({ selection, scrollIntoView: true });
}

export function spanOf({ start, end }: Range): { from: number; to: number } {
  return { from: start, to: end };
}
