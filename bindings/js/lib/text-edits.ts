// Applies text edits to a string.

import { usage } from "./error.js";
import type { TextEdit } from "./types.js";

/** Gives `text` after the edits of a change, a fix or an action. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  if (typeof text !== "string") throw usage("edits apply to a string");
  let result = "";
  let done = 0;
  for (const { range, newText } of edits) {
    if (typeof newText !== "string") throw usage("an edit must have a `newText`");
    if (!(done <= range.start && range.start <= range.end && range.end <= text.length)) {
      throw usage("edits must be sorted, must not overlap, and must lie in the text");
    }
    result += text.slice(done, range.start) + newText;
    done = range.end;
  }
  return result + text.slice(done);
}
