// The syntax tree, one line for each node or token. Its cursor and the editor's follow each other.

import * as cm from "@codemirror/view";
import { type Range, type SyntaxNode, type SyntaxToken, syntaxTree } from "sdcl";

import { OPTIONS } from "../options.js";
import { createViewer, type Pane, setText } from "./pane.js";

const MOST_CHARACTERS = 60;

interface Row {
  range: Range;
  isToken: boolean;
  line: string;
}

const PARTS = new cm.MatchDecorator({
  regexp: /^ *([A-Z_]+) (\S+) ?(.*)/g,
  decorate(add, _from, to, [, kind = "", range = "", text = ""]) {
    const rangeEnd = to - (text ? text.length + 1 : 0);
    const kindEnd = rangeEnd - range.length - 1;
    add(kindEnd - kind.length, kindEnd, cm.Decoration.mark({ class: text ? "" : "key" }));
    add(kindEnd + 1, rangeEnd, cm.Decoration.mark({ class: "comment" }));
    if (text) add(rangeEnd + 1, to, cm.Decoration.mark({ class: "string" }));
  },
});

const colours = cm.ViewPlugin.define(
  (view) => ({
    marks: PARTS.createDeco(view),
    update(update: cm.ViewUpdate) {
      this.marks = PARTS.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export function syntaxPane(select: (range: Range) => void): Pane {
  let rows: Row[] = [];
  const listener = cm.EditorView.updateListener.of(({ state, transactions }) => {
    const row = rows[state.doc.lineAt(state.selection.main.head).number - 1];
    if (row && transactions.some((it) => it.isUserEvent("select"))) select(row.range);
  });
  const viewer = createViewer("Syntax tree", [colours, cm.highlightActiveLine(), listener]);
  viewer.dom.classList.add("syntax");
  return {
    title: "Syntax",
    content: viewer.dom,
    show(text) {
      rows = [];
      addRows(syntaxTree(text, OPTIONS), 0, rows);
      setText(viewer, rows.map((it) => it.line).join("\n"));
    },
    follow(offset) {
      if (viewer.hasFocus) return;
      // At the end of a line, the token before the cursor says more than the line break.
      const isAt = (it: Row) => it.isToken && it.range.start <= offset && offset <= it.range.end;
      const isBlank = (it: Row) => /^ *(WHITESPACE|NEWLINE) /.test(it.line);
      const index = rows.findLastIndex((it) => isAt(it) && !isBlank(it));
      const number = Math.max(index < 0 ? rows.findLastIndex(isAt) : index, 0) + 1;
      const anchor = viewer.state.doc.line(number).from;
      const effects = cm.EditorView.scrollIntoView(anchor, { y: "nearest", yMargin: 80 });
      viewer.dispatch({ selection: { anchor }, effects });
    },
  };
}

function addRows(node: SyntaxNode | SyntaxToken, depth: number, rows: Row[]): void {
  const { kind, range } = node;
  const head = `${"  ".repeat(depth)}${kind} ${String(range.start)}..${String(range.end)}`;
  if ("children" in node) {
    rows.push({ range, isToken: false, line: head });
    for (const child of node.children) addRows(child, depth + 1, rows);
  } else {
    const rest = node.text.length > MOST_CHARACTERS ? "…" : "";
    const text = JSON.stringify(node.text.slice(0, MOST_CHARACTERS));
    rows.push({ range, isToken: true, line: `${head} ${text}${rest}` });
  }
}
