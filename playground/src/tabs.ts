// Shows one of the panes at a time, and keeps just that one up to date.

import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

import { button, element, find } from "./dom.js";
import { messageOf } from "./messages.js";
import type { Pane } from "./panes/pane.js";

/** Returns the function that brings the open pane up to date with the editor. */
export function setUpTabs(editor: EditorView, panes: readonly Pane[]): () => void {
  const list = find("[role=tablist]", HTMLElement);
  const panel = element("div");
  const failure = element("pre", "failure cover");
  Object.assign(panel, { id: "panel", role: "tabpanel" });
  failure.tabIndex = 0;
  list.after(panel);
  let current = 0;
  let shown: Text | undefined;

  const refresh = () => {
    const [pane, { doc, selection }] = [panes[current], editor.state];
    if (!pane) return;
    try {
      if (shown !== doc) {
        shown = doc;
        pane.show(doc.toString());
        failure.remove();
        pane.content.inert = false;
      }
      if (!pane.content.inert) pane.follow?.(selection.main.head);
    } catch (error) {
      failure.textContent = messageOf(error);
      // The content stays below, so that it keeps its place through a half-typed line.
      panel.append(failure);
      pane.content.inert = true;
    }
  };
  const open = (index: number) => {
    current = index;
    shown = undefined;
    for (const [other, tab] of tabs.entries()) {
      tab.ariaSelected = String(other === index);
      tab.tabIndex = other === index ? 0 : -1;
    }
    panel.setAttribute("aria-labelledby", `tab-${String(index)}`);
    panel.replaceChildren(panes[index]?.content ?? "");
    refresh();
  };
  const tabs = panes.map((pane, index) => {
    const tab = button("", open.bind(null, index), pane.title);
    tab.setAttribute("aria-controls", panel.id);
    return Object.assign(tab, { id: `tab-${String(index)}`, role: "tab" });
  });
  list.append(...tabs);
  list.addEventListener("keydown", (event) => {
    const targets = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 };
    if (!(event.key in targets)) return;
    event.preventDefault();
    open((targets[event.key as keyof typeof targets] + tabs.length) % tabs.length);
    tabs[current]?.focus();
  });
  open(0);
  return refresh;
}
