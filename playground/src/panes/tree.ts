// A value as a tree that unfolds.

import type { Value } from "sdcl";

import { button, element } from "../dom.js";

const ROWS_AT_A_TIME = 200;
const MOST_CHARACTERS = 2000;

/** A scalar as JSON spells it, or a block. */
export type Item = string | Block;

interface Block {
  isList: boolean;
  entries: [string, Item][];
}

/** Reads the library's JSON, which has an entry a line. Objects would lose order and `.0`. */
export function itemOfJson(json: string): Item {
  const top: Block = { isList: true, entries: [] };
  const open = [top];
  for (const line of json.trimEnd().split("\n")) {
    const [, key, rest = ""] = /^ *(?:("[^"\\]*(?:\\.[^"\\]*)*"): )?(.*?),?$/s.exec(line) ?? [];
    if (rest === "}" || rest === "]") {
      open.pop();
      continue;
    }
    const { entries } = open.at(-1) ?? top;
    const name = key === undefined ? String(entries.length) : (JSON.parse(key) as string);
    const block: Block = { isList: rest.startsWith("["), entries: [] };
    entries.push([name, /^[[{]/.test(rest) ? block : rest]);
    if (rest === "{" || rest === "[") open.push(block);
  }
  return top.entries[0]?.[1] ?? top;
}

export function itemOfValue(value: Value): Item {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return String(value);
  const entries = Object.entries(value).map(([key, it]): [string, Item] => [key, itemOfValue(it)]);
  return { isList: Array.isArray(value), entries };
}

export class Tree {
  /** Blocks start unfolded for as long as some are left. */
  #rowsLeft = ROWS_AT_A_TIME;

  /** `choices` says which blocks the visitor has unfolded or folded, by their paths. */
  constructor(private readonly choices = new Map<string, boolean>()) {}

  draw(item: Item, path = ""): HTMLElement {
    if (typeof item === "string") return scalarOf(item);
    if (item.entries.length === 0) return summaryOf(item);
    const list = element("ul");
    this.#addRows(list, item, path, 0);
    return list;
  }

  #addRows(list: HTMLElement, block: Block, path: string, start: number): HTMLElement | undefined {
    const end = start + ROWS_AT_A_TIME;
    const entries = block.entries.slice(start, end);
    this.#rowsLeft -= entries.length;
    const rows = entries.map(([key, item]) => {
      const name = element("span", block.isList ? "help" : "key", key);
      return element("li", "", this.#rowOf(name, item, path + JSON.stringify(key)));
    });
    list.append(...rows);
    if (end < block.entries.length) {
      const showMore = () => {
        more.remove();
        const first = this.#addRows(list, block, path, end);
        if (first) Object.assign(first, { tabIndex: -1 }).focus();
      };
      const title = `Show more of ${String(block.entries.length)}`;
      const more = list.appendChild(element("li", "", button("", showMore, title)));
    }
    return rows[0];
  }

  #rowOf(name: HTMLElement, item: Item, path: string): HTMLElement {
    if (typeof item === "string" || item.entries.length === 0) {
      return element("div", "row", name, " ", this.draw(item));
    }
    const summary = element("summary", "", name, " ", summaryOf(item));
    const details = element("details", "", summary);
    const fill = () => {
      if (details.open && details.children.length === 1) details.append(this.draw(item, path));
    };
    summary.addEventListener("click", () => this.choices.set(path, !details.open));
    details.addEventListener("toggle", fill);
    details.open = this.choices.get(path) ?? this.#rowsLeft > 0;
    fill();
    return details;
  }
}

function summaryOf({ isList, entries: { length } }: Block): HTMLElement {
  const noun = `${isList ? "item" : "key"}${length === 1 ? "" : "s"}`;
  return element("span", "help", `${String(length)} ${noun}`);
}

function scalarOf(json: string): HTMLElement {
  const kind = json.startsWith('"') ? "string" : /^[-\d]/.test(json) ? "number" : "keyword";
  const shown = json.length > MOST_CHARACTERS ? `${json.slice(0, MOST_CHARACTERS)}…` : json;
  return element("span", kind, shown);
}
