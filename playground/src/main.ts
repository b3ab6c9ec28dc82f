// Starts the page, and joins its parts.

import type { EditorView, ViewUpdate } from "@codemirror/view";
import { init, type Range } from "sdcl";

import { announce, find, reasonOf } from "./dom.js";
import { createEditor, replaceText } from "./editor.js";
import { select } from "./editor/buffer.js";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples.js";
import { setUpImporter } from "./importer.js";
import { fromFragment, toFragment } from "./link.js";
import { convertedPane } from "./panes/converted.js";
import { queryPane } from "./panes/query.js";
import { syntaxPane } from "./panes/syntax.js";
import { valuePane } from "./panes/value.js";
import { setUpTabs } from "./tabs.js";
import { setUpTheme } from "./theme.js";

async function start(): Promise<void> {
  setUpTheme();
  await init();
  announce("");
  const examples = find("#examples", HTMLSelectElement);
  const showExample = () => {
    const text = editor.state.doc.toString();
    examples.value = [...EXAMPLES].find(([, example]) => example === text)?.[0] ?? "";
  };
  const refreshSoon = debounced(50, () => {
    refresh();
    showExample();
  });
  // Safari allows the address to change only so often.
  const keepSoon = debounced(400, () => void keepInAddress(editor));
  const editor = createEditor((await linkedText()) ?? FIRST_EXAMPLE, (update: ViewUpdate) => {
    if (update.docChanged || update.selectionSet) refreshSoon();
    if (update.docChanged) keepSoon();
  });
  const reveal = (range: Range) => {
    select(editor, range);
  };
  const formats = (["yaml", "toml", "json"] as const).map(convertedPane);
  const refresh = setUpTabs(editor, [
    valuePane(),
    ...formats,
    syntaxPane(reveal),
    queryPane(reveal),
  ]);

  examples.append(...[...EXAMPLES.keys()].map((name) => new Option(name)));
  showExample();
  examples.addEventListener("change", () => {
    replaceText(editor, EXAMPLES.get(examples.value) ?? "");
    announce("Undo in the editor brings back the text that was there.");
  });
  setUpImporter((text) => {
    replaceText(editor, text);
    editor.focus();
  });
  find("#share", HTMLButtonElement).addEventListener("click", () => void copyLink(editor));
  addEventListener("hashchange", () => {
    void linkedText().then((text) => {
      if (text !== undefined) replaceText(editor, text);
    });
  });
}

async function linkedText(): Promise<string | undefined> {
  try {
    return await fromFragment(location.hash);
  } catch {
    announce("The link's text can't be shown: it is cut off, damaged or too long.");
    return undefined;
  }
}

async function keepInAddress(editor: EditorView): Promise<void> {
  history.replaceState(null, "", await toFragment(editor.state.doc.toString()));
}

async function copyLink(editor: EditorView): Promise<void> {
  await keepInAddress(editor);
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied. It holds the text, which no server sees.");
  } catch {
    announce("The link is in the address bar. It holds the text, which no server sees.");
  }
}

function debounced(milliseconds: number, act: () => void): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(act, milliseconds);
  };
}

start().catch((error: unknown) => {
  announce(`The playground can't start: ${reasonOf(error)}`);
});
