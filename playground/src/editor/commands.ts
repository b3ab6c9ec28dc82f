// Format and rename.

import { type EditorView, getDialog, showDialog } from "@codemirror/view";

import { announce } from "../dom.js";
import { reasonOf } from "../messages.js";
import { FILE } from "../options.js";
import { apply, workspaceOf } from "./buffer.js";

export function format(view: EditorView): boolean {
  try {
    const edits = workspaceOf(view.state).format(FILE);
    apply(view, edits);
    announce(edits.length > 0 ? "Formatted." : "It is formatted already.");
  } catch (error) {
    announce(`Can't format: ${reasonOf(error)}`);
  }
  return true;
}

export function rename(view: EditorView): boolean {
  const open = getDialog(view, "rename")?.dom.querySelector("input");
  if (open) {
    open.select();
    return true;
  }
  const { doc, selection } = view.state;
  const target = workspaceOf(view.state).renameTarget(FILE, selection.main.head);
  if (!target) {
    announce("Put the cursor on a key to rename it.");
    view.focus();
    return true;
  }
  const input = { name: "key", value: target.key, autocomplete: "off", spellcheck: "false" };
  const dialog = showDialog(view, {
    class: "rename",
    label: "New name",
    input,
    submitLabel: "Rename",
    focus: true,
    top: true,
  });
  void dialog.result.then((form) => {
    view.dispatch({ effects: dialog.close });
    view.focus();
    const key = form && new FormData(form).get("key");
    if (typeof key !== "string" || key === "" || view.state.doc !== doc) return;
    try {
      const edits = workspaceOf(view.state).rename(FILE, selection.main.head, key)[0]?.edits ?? [];
      apply(view, edits);
      announce(`Renamed ${target.key} to ${key}, with its references.`);
    } catch (error) {
      announce(reasonOf(error));
    }
  });
  return true;
}
