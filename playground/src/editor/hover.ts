// Describes the key or the reference under the pointer or the cursor.

import { activateHover, type EditorView, hoverTooltip } from "@codemirror/view";
import type { Hop, Hover } from "sdcl/ide";

import { announce, element } from "../dom.js";
import { FILE } from "../options.js";
import { workspaceOf } from "./buffer.js";

const HOPS: Record<Hop["kind"], string> = {
  reference: "Through a reference",
  merge: "Through the merge",
  insertion: "Through the insertion",
  overridden: "Overrides the key",
  written: "Written",
  variable: "From the variable",
};

function describe({ value, comment, hops }: Hover): HTMLElement {
  return element(
    "div",
    "hover",
    value === undefined ? "" : element("pre", "", value),
    comment === undefined ? "" : element("p", "", comment),
    ...hops.map((it) => element("p", "help", `${HOPS[it.kind]} on line ${String(it.line)}.`)),
  );
}

export const hover = hoverTooltip(
  (view, offset) => {
    const found = workspaceOf(view.state).hover(FILE, offset);
    if (!found) return null;
    return {
      pos: found.range.start,
      end: found.range.end,
      create: () => ({ dom: describe(found) }),
    };
  },
  { hideOnChange: true },
);

export function hoverHere(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  activateHover(view, head, 1, { tooltip: hover, until: (it) => it.selection !== undefined });
  const found = workspaceOf(view.state).hover(FILE, head);
  announce(found?.value ?? found?.comment ?? "There is no key or value here.");
  return true;
}
