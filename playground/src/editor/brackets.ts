// Closes brackets and quotes as they are opened, outside comments and strings.

import { closeBrackets } from "@codemirror/autocomplete";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

import { FILE } from "../options.js";
import { workspaceOf } from "./buffer.js";

const whereTheyClose = EditorState.languageData.of((state, offset) => {
  const around = workspaceOf(state).tokens(FILE, { start: offset, end: offset });
  const kind = around.find(({ range }) => range.start < offset)?.kind;
  const brackets = kind === "comment" ? [] : kind === "string" ? ['"'] : ["(", "[", "{", '"'];
  return [{ closeBrackets: { brackets } }];
});

/** Who types a block's closer on a new line means the one that is waiting below. */
const stepOverCloser = EditorView.inputHandler.of((view, from, to, typed) => {
  const { doc } = view.state;
  const line = doc.lineAt(from);
  const isAlone = from === to && line.text.trim() === "" && line.number < doc.lines;
  if (!isAlone || (typed !== "}" && typed !== "]")) return false;
  const next = doc.line(line.number + 1);
  if (next.text.trim() !== typed) return false;
  const problems = workspaceOf(view.state).diagnostics(FILE);
  if (problems.some((it) => it.code === "unbalanced-bracket")) return false;
  const changes = { from: line.from, to: next.from };
  view.dispatch({
    changes,
    selection: { anchor: line.from + next.length },
    userEvent: "input.type",
  });
  return true;
});

export const brackets = [whereTheyClose, stepOverCloser, closeBrackets()];
