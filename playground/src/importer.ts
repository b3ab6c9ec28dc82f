// The dialog that turns pasted YAML, TOML or JSON into SDCL.

import { convert, type ReadableFormat, SdclError, type Warning } from "sdcl";

import { announce, find } from "./dom.js";
import { messageOf } from "./messages.js";
import { LIMITS } from "./options.js";

export function setUpImporter(take: (sdcl: string) => void): void {
  const dialog = find("#importer", HTMLDialogElement);
  const text = find("#importer [name=text]", HTMLTextAreaElement);
  const from = find("#importer [name=from]", HTMLSelectElement);
  const failure = find("#importer .failure", HTMLElement);

  find("#import", HTMLButtonElement).addEventListener("click", () => {
    failure.hidden = true;
    dialog.showModal();
    text.select();
  });
  find("#importer [name=cancel]", HTMLButtonElement).addEventListener("click", () => {
    dialog.close();
  });
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    const formats = from.value ? [from.value as ReadableFormat] : likelyFormats(text.value);
    try {
      const { sdcl, warnings, format } = fromAny(text.value, formats);
      dialog.close();
      take(sdcl);
      const notes = warnings.map((it) => it.diagnostic?.message ?? it.message);
      announce([`Converted from ${format.toUpperCase()}.`, ...notes.slice(0, 3)].join(" Note: "));
    } catch (error) {
      failure.textContent = messageOf(error);
      failure.hidden = false;
    }
  });
}

/** Nearly any text is YAML, so a try of every format would hide a mistake in TOML. */
function likelyFormats(text: string): ReadableFormat[] {
  const first = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? "";
  if (/^(?!- )([\w.\- ]|"[^"]*"|'[^']*')+=/.test(first)) return ["toml"];
  if (first.startsWith("[") && /^[^"{\n]+=/m.test(text)) return ["toml", "json"];
  return /^([{[]|\/[/*])/.test(first) ? ["json", "toml", "yaml"] : ["yaml"];
}

/** If none of the formats fits, the error is that of the first. */
function fromAny(text: string, formats: ReadableFormat[]) {
  const errors: unknown[] = [];
  for (const format of formats) {
    try {
      return { format, ...toSdcl(text, format) };
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

function toSdcl(text: string, from: ReadableFormat): { sdcl: string; warnings: Warning[] } {
  const attempt = (more: { wrap?: string; documents?: boolean }) => {
    const warnings: Warning[] = [];
    const options = { ...LIMITS, ...more, from, keepTags: true, file: "pasted text" };
    return { sdcl: convert(text, { ...options, onWarning: (it) => warnings.push(it) }), warnings };
  };
  try {
    return attempt({});
  } catch (error) {
    if (!(error instanceof SdclError)) throw error;
    // The root of SDCL is one section, so anything else goes under a key.
    const hasDocuments = error.help?.includes("`documents: true");
    if (hasDocuments) return attempt({ wrap: "documents", documents: true });
    if (error.code === "unrepresentable" && error.path === ".") return attempt({ wrap: "value" });
    throw error;
  }
}
