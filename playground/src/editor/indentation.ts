// Indents with tabs, by the brackets at the ends of lines.

import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState } from "@codemirror/state";

const byBrackets = indentService.of((context, offset) => {
  // With a line break that is only simulated, the line above ends at `offset`.
  let above = context.lineAt(offset, -1);
  const own = context.lineAt(offset, 1);
  while (above.from === own.from || above.text.trim() === "") {
    if (above.from === 0) return 0;
    above = context.lineAt(above.from - 1, -1);
  }
  const opens = /^[^#]*[{[]\s*(#.*)?$/.test(above.text);
  const closes = /^\s*[}\]]/.test(context.textAfterPos(offset));
  const levels = Number(opens) - Number(closes);
  return Math.max(0, context.lineIndent(above.from, -1) + levels * context.unit);
});

export const indentation = [
  byBrackets,
  indentUnit.of("\t"),
  indentOnInput(),
  EditorState.languageData.of(() => [
    {
      indentOnInput: /^\s*[}\]]$/,
      commentTokens: { line: "#" },
    },
  ]),
];
