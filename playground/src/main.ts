// Starts the page, and joins its parts.

import type { EditorView, ViewUpdate } from "@codemirror/view";
import { init, type Range } from "sdcl";

import { announce, find } from "./dom.js";
import { createEditor, replaceText } from "./editor.js";
import { select } from "./editor/buffer.js";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples.js";
import { setUpImporter } from "./importer.js";
import { fromFragment, toFragment } from "./link.js";
import { reasonOf } from "./messages.js";
import { MAX_SIZE } from "./options.js";
import { convertedPane } from "./panes/converted.js";
import { queryPane } from "./panes/query.js";
import { syntaxPane } from "./panes/syntax.js";
import { valuePane } from "./panes/value.js";
import { setUpTabs } from "./tabs.js";
import { setUpTheme } from "./theme.js";

async function start(): Promise<void> {
  setUpTheme();
  await init();
  const examples = find("#examples", HTMLSelectElement);
  const showExample = () => {
    const text = editor.state.doc.toString();
    examples.value = [...EXAMPLES].find(([, example]) => example === text)?.[0] ?? "";
  };
  const refreshSoon = debounced(() => {
    refresh();
    showExample();
  });
  const keepSoon = debounced(() => void keepInAddress(editor));
  const editor = createEditor((await linkedText()) ?? FIRST_EXAMPLE, (update: ViewUpdate) => {
    // A long text takes a while to show, which must not happen between two keys.
    const pause = update.state.doc.length / 1000;
    if (update.docChanged || update.selectionSet) refreshSoon(50 + pause);
    // Safari allows the address to change only so often.
    if (update.docChanged) keepSoon(400 + pause);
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
  announce("");
  try {
    return await fromFragment(location.hash);
  } catch {
    announce("The link's text can't be shown: it is cut off, damaged or too long.");
    return undefined;
  }
}

/** Returns whether a link can hold the text. */
async function keepInAddress({ state: { doc } }: EditorView): Promise<boolean> {
  if (doc.length > MAX_SIZE) {
    announce("The text is too long for a link, and is lost when the page is reloaded.");
    return false;
  }
  history.replaceState(null, "", await toFragment(doc.toString()));
  return true;
}

async function copyLink(editor: EditorView): Promise<void> {
  if (!(await keepInAddress(editor))) return;
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied. It holds the text, which no server sees.");
  } catch {
    announce("The link is in the address bar. It holds the text, which no server sees.");
  }
}

function debounced(act: () => void): (milliseconds: number) => void {
  let timer: number | undefined;
  return (milliseconds) => {
    clearTimeout(timer);
    timer = setTimeout(act, milliseconds);
  };
}

start().catch((error: unknown) => {
  announce(`The playground can't start: ${reasonOf(error)}`);
});
