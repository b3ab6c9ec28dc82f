// The document's value.

import { convert } from "sdcl";

import { element } from "../dom.js";
import { OPTIONS } from "../options.js";
import type { Pane } from "./pane.js";
import { itemOfJson, Tree } from "./tree.js";

export function valuePane(): Pane {
  const [content, choices] = [element("div", "tree"), new Map<string, boolean>()];
  content.tabIndex = 0;
  return {
    title: "Value",
    content,
    show(text) {
      const value = itemOfJson(convert(text, { ...OPTIONS, to: "json" }));
      content.replaceChildren(new Tree(choices).draw(value));
    },
  };
}
