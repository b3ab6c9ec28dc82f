// The document's value, as a tree that unfolds.

import { parse, type Value } from "sdcl";

import { button, element } from "../dom.js";
import { OPTIONS } from "../options.js";
import type { Pane } from "./pane.js";

const ROWS_AT_A_TIME = 200;
const MOST_CHARACTERS = 2000;

type Block = Exclude<Value, null | boolean | number | bigint | string>;

export function valuePane(): Pane {
  const content = element("div", "tree");
  content.tabIndex = 0;
  return {
    title: "Value",
    content,
    show(text) {
      content.replaceChildren(treeOf(parse(text, OPTIONS), { rows: ROWS_AT_A_TIME }));
    },
  };
}

/** Blocks start unfolded for as long as `budget` has rows left. */
export function treeOf(value: Value, budget: { rows: number }): HTMLElement {
  if (value === null || typeof value !== "object") return scalarOf(value);
  const entries = Object.entries(value);
  if (entries.length === 0) return element("span", "help", summaryOf(value));
  const list = element("ul");
  const addRows = (start: number) => {
    const end = start + ROWS_AT_A_TIME;
    budget.rows -= Math.min(entries.length, end) - start;
    for (const [key, child] of entries.slice(start, end)) {
      const name = Array.isArray(value)
        ? element("span", "help", key)
        : element("span", "key", key);
      list.append(element("li", "", rowOf(name, child, budget)));
    }
    if (end >= entries.length) return;
    const more = element("li");
    const showMore = () => {
      more.remove();
      addRows(end);
    };
    more.append(button("", showMore, `Show more of ${String(entries.length)}`));
    list.append(more);
  };
  addRows(0);
  return list;
}

function rowOf(name: HTMLElement, value: Value, budget: { rows: number }): HTMLElement {
  if (value === null || typeof value !== "object" || Object.keys(value).length === 0) {
    return element("div", "row", name, " ", treeOf(value, budget));
  }
  const summary = element("summary", "", name, " ", element("span", "help", summaryOf(value)));
  const details = element("details", "", summary);
  const fill = () => {
    if (details.children.length === 1) details.append(treeOf(value, budget));
  };
  details.addEventListener("toggle", fill);
  if (budget.rows > 0) {
    details.open = true;
    fill();
  }
  return details;
}

function summaryOf(block: Block): string {
  const count = Object.keys(block).length;
  return `${String(count)} ${Array.isArray(block) ? "item" : "key"}${count === 1 ? "" : "s"}`;
}

function scalarOf(value: Exclude<Value, Block>): HTMLElement {
  if (typeof value === "string") {
    const rest = value.length > MOST_CHARACTERS ? "…" : "";
    return element("span", "string", JSON.stringify(value.slice(0, MOST_CHARACTERS)) + rest);
  }
  const isNumber = typeof value === "number" || typeof value === "bigint";
  return element("span", isNumber ? "number" : "keyword", String(value));
}
