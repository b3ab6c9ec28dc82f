// The document in another format.

import { jsonLanguage } from "@codemirror/lang-json";
import { yamlLanguage } from "@codemirror/lang-yaml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { tagHighlighter, tags } from "@lezer/highlight";
import { convert } from "sdcl";

import { OPTIONS } from "../options.js";
import { createViewer, type Pane, setText } from "./pane.js";

const LANGUAGES = { yaml: yamlLanguage, toml: StreamLanguage.define(toml), json: jsonLanguage };

const COLOURS = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.propertyName, class: "key" },
    { tag: tags.string, class: "string" },
    { tag: tags.number, class: "number" },
    { tag: [tags.atom, tags.bool, tags.null], class: "keyword" },
    { tag: tags.comment, class: "comment" },
  ]),
);

export function convertedPane(to: keyof typeof LANGUAGES): Pane {
  const title = to.toUpperCase();
  const viewer = createViewer(title, [LANGUAGES[to], COLOURS]);
  return {
    title,
    content: viewer.dom,
    show(text) {
      setText(viewer, convert(text, { ...OPTIONS, to }));
    },
  };
}
