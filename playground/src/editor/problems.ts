// Diagnostics and their fixes, as marks in the text and as a list below it.

import { linter, lintGutter } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "sdcl";
import type { Action } from "sdcl/ide";

import { announce, button, element } from "../dom.js";
import { adviceOf, withCode } from "../messages.js";
import { FILE } from "../options.js";
import { apply, select, spanOf, workspaceOf } from "./buffer.js";

const MOST_SHOWN = 30;

interface Problem {
  diagnostic: Diagnostic;
  fixes: Action[];
}

function problemsOf(state: EditorState): { problems: Problem[]; count: number } {
  const workspace = workspaceOf(state);
  const all = workspace.diagnostics(FILE);
  const problems = all.slice(0, MOST_SHOWN).map((diagnostic) => {
    const { code, range } = diagnostic;
    const repairsIt = ({ diagnostic: its }: Action) =>
      its?.code === code && its.range.start === range.start;
    return { diagnostic, fixes: workspace.actions(FILE, range, ["quick-fix"]).filter(repairsIt) };
  });
  return { problems, count: all.length };
}

export function problems(list: HTMLElement): Extension {
  const lint = (view: EditorView) => {
    const { doc } = view.state;
    // The edits of a fix are for the text that was checked.
    const fixWith = (fix: Action) => () => {
      if (view.state.doc === doc) apply(view, fix.edits);
    };
    const { problems, count } = problemsOf(view.state);
    list.replaceChildren(...problems.map((it) => rowOf(view, it, fixWith)));
    if (count === 0) list.append(element("li", "sound", "No problems."));
    if (count > MOST_SHOWN) list.append(element("li", "", "There are more below these."));
    return problems.map(({ diagnostic: { range, severity, code, message, help }, fixes }) => ({
      ...spanOf(range),
      severity,
      source: code,
      message: help ? `${message}\n${adviceOf(help)}` : message,
      actions: fixes.map((fix) => ({ name: fix.title, apply: fixWith(fix) })),
    }));
  };
  return [linter(lint, { delay: 100 }), lintGutter()];
}

function rowOf(view: EditorView, problem: Problem, fixWith: (fix: Action) => () => void) {
  const { severity, line, column, message, help, range } = problem.diagnostic;
  const goThere = () => {
    select(view, range);
    view.focus();
  };
  return element(
    "li",
    "",
    button(`place ${severity}`, goThere, `${severity} ${String(line)}:${String(column)}`),
    element(
      "span",
      "message",
      ...withCode(message),
      help ? element("span", "help", " — ", ...withCode(adviceOf(help))) : "",
    ),
    ...problem.fixes.map((fix) => button("fix", fixWith(fix), ...withCode(fix.title))),
  );
}

/** Makes the fix at the cursor, or else the first on its line. */
export function fixHere(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const fixesIn = (start: number, end: number) =>
    workspaceOf(view.state).actions(FILE, { start, end }, ["quick-fix"]);
  const fix = fixesIn(head, head)[0] ?? fixesIn(line.from, line.to)[0];
  if (fix) apply(view, fix.edits);
  announce(fix ? `Fixed: ${fix.title}` : "There is no fix on this line.");
  return true;
}
