// A JSONPath query, and its matches in the document.

import { Document, type Match, Query, type Range } from "sdcl";

import { button, element } from "../dom.js";
import { messageOf } from "../messages.js";
import { OPTIONS } from "../options.js";
import type { Pane } from "./pane.js";
import { itemOfValue, Tree } from "./tree.js";

const MOST_SHOWN = 100;
const MAX_STEPS = 2_000_000;

export function queryPane(select: (range: Range) => void): Pane {
  const input = element("input");
  Object.assign(input, { value: "$..replicas", spellcheck: false, autocapitalize: "off" });
  const hint = element("p", "help", "For example $.db.* or $..ports[0] or $[?@.replicas > 2]");
  const count = element("p", "count");
  count.role = "status";
  const results = element("div", "tree");
  const form = element("div", "query-form", element("label", "", "JSONPath", input), hint, count);
  let text = "";

  const rowOf = ({ path, value, range }: Match, tree: Tree) => {
    const showIt = () => {
      if (range) select(range);
    };
    return element(
      "div",
      "match",
      button("place", showIt, path),
      " ",
      tree.draw(itemOfValue(value)),
    );
  };
  const run = () => {
    const notes: HTMLElement[] = [];
    try {
      const doc = new Document(text, {
        ...OPTIONS,
        onWarning: (it) => notes.push(element("pre", "failure", it.message)),
      });
      // The editor shows the document's own.
      notes.length = 0;
      const matches = doc.query(new Query(input.value, { maxSteps: MAX_STEPS }));
      const tree = new Tree();
      const rest = matches.length > MOST_SHOWN ? `, of which ${String(MOST_SHOWN)} are shown` : "";
      count.textContent = `${String(matches.length)} match${matches.length === 1 ? "" : "es"}${rest}`;
      results.replaceChildren(
        ...notes,
        ...matches.slice(0, MOST_SHOWN).map((it) => rowOf(it, tree)),
      );
    } catch (error) {
      count.textContent = "";
      results.replaceChildren(element("pre", "failure", messageOf(error)));
    }
  };
  input.addEventListener("input", run);
  return {
    title: "Query",
    content: element("div", "query", form, results),
    show(newText) {
      text = newText;
      run();
    },
  };
}
