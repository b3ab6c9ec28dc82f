// The dialog that turns pasted YAML, TOML or JSON into SDCL.

import { convert, type ReadableFormat, SdclError, type Warning } from "sdcl";

import { announce, find, messageOf } from "./dom.js";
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
    const format = (from.value || detect(text.value)) as ReadableFormat;
    try {
      const { sdcl, warnings } = toSdcl(text.value, format);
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

/** Nearly any text is YAML, so a try of each would hide a mistake in TOML. */
function detect(text: string): ReadableFormat {
  const first = /^\s*([^\s#].*)/m.exec(text)?.[1] ?? "";
  const key = String.raw`(?:[\w.\- ]|"[^"]*"|'[^']*')+`;
  const isHeader = new RegExp(String.raw`^\[\[?${key}\]\]?\s*(#|$)`).test(first);
  if (new RegExp(`^${key}=`).test(first) || (isHeader && text.includes("="))) return "toml";
  return /^([{[]|\/[/*])/.test(first) ? "json" : "yaml";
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
