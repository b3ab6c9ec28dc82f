// An editor's open buffers, and the questions that it asks about them.

import { want } from "./builds.js";
import { call, newId, plain } from "./call.js";
import { SdclError, usage } from "./error.js";
import type { Resident } from "./instance.js";
import { pack } from "./pack.js";
import { applyEdits } from "./text-edits.js";
import type { Diagnostic, Range, TextEdit } from "./types.js";
import type * as types from "./workspace-types.js";

const IDE = want(2, () => new URL("../ide.wasm", import.meta.url));

const WHOLE_FILE: Range = { start: 0, end: Number.MAX_SAFE_INTEGER };

interface OpenFile {
  text: string;
  language: string | undefined;
  /** Its diagnostics have noted the files that it needs. */
  isDiagnosed: boolean;
}

/**
 * The buffers that an editor has open. An open buffer is used instead of the loader's file. Every
 * method works on text with errors, and none reads environment variables.
 */
export class Workspace {
  readonly #buffers = new Map<string, OpenFile>();
  readonly #options: types.WorkspaceOptions;
  readonly #resident: Resident;
  #size = 0;

  constructor(options?: types.WorkspaceOptions) {
    const id = newId();
    const args = ["newWorkspace", id, plain(options)];
    this.#options = { ...options };
    // Packed now, it is safe from changes to the caller's arrays and objects.
    const creation = pack(args);
    const restore = () => [creation, ...Array.from(this.#history(id), (it) => pack(it))];
    this.#resident = { id, paths: new Map(), size: () => this.#size, restore };
    call({ build: IDE, options: this.#options, args, resident: this.#resident, isFirst: true });
  }

  /**
   * Opens a buffer, or replaces its text. Its language is the one that its extension names, or else
   * `language`, or else SDCL. A JSON or YAML buffer is not analysed, but may serve as a schema.
   */
  open(file: string, text: string, language?: string): void {
    this.#ask(["open", file, encodable(text), language], () => {
      this.#size += text.length - (this.text(file)?.length ?? 0);
      this.#buffers.set(file, { text, language, isDiagnosed: false });
    });
  }

  /** Changes an open buffer. Only what changed is parsed again, when it is next needed. */
  edit(file: string, edits: readonly TextEdit[]): void {
    const buffer = this.#buffers.get(file);
    if (!buffer) throw new SdclError({ code: "not-found", message: `\`${file}\` is not open` });
    if (!Array.isArray(edits)) throw usage("the edits must be an array");
    const before = buffer.text;
    const after = applyEdits(before, edits);
    // One edit from the first to the last, which splits no character that an editor may have split.
    let start = (edits as TextEdit[])[0]?.range.start ?? 0;
    let tail = before.length - ((edits as TextEdit[]).at(-1)?.range.end ?? 0);
    if (/[\uD800-\uDBFF]/.test(before.charAt(start - 1))) start--;
    if (tail > 0 && /[\uDC00-\uDFFF]/.test(before.charAt(before.length - tail))) tail--;
    const newText = encodable(after.slice(start, after.length - tail));
    this.#ask(["edit", file, start, before.length - tail, newText], () => {
      this.#size += after.length - before.length;
      buffer.text = after;
    });
  }

  /** Closes a buffer, so that the loader's file is used again. */
  close(file: string): void {
    this.#ask(["close", file], () => {
      this.#size -= this.text(file)?.length ?? 0;
      this.#buffers.delete(file);
    });
  }

  /** Returns the text of an open buffer. */
  text(file: string): string | undefined {
    return this.#buffers.get(file)?.text;
  }

  /** Lists an open buffer's errors and warnings, including schema errors, in text order. */
  diagnostics(file: string): Diagnostic[] {
    const buffer = this.#buffers.get(file);
    return this.#ask(["diagnostics", file], () => {
      if (buffer) buffer.isDiagnosed = true;
    }) as Diagnostic[];
  }

  /** Names the other buffers whose last diagnostics needed this file. */
  dependents(file: string): string[] {
    return this.#ask(["dependents", file]) as string[];
  }

  /** Returns the quick fixes and refactorings for a selection, or only those of some `kinds`. */
  actions(file: string, range: Range, kinds?: readonly types.Action["kind"][]): types.Action[] {
    return this.#list("actions", file, range.start, range.end, kinds);
  }

  /** Returns the paths, file names, keys or values that fit at `offset`. */
  completions(file: string, offset: number): types.Completions {
    const found = this.#ask(["completions", file, offset]) as types.Completions | undefined;
    return found ?? { items: [], isIncomplete: false };
  }

  /** Describes the key, reference or scalar at `offset`. */
  hover(file: string, offset: number): types.Hover | undefined {
    return this.#ask(["hover", file, offset]) as types.Hover | undefined;
  }

  /** Finds the definition of the name at `offset`. */
  definition(file: string, offset: number): types.Definition | undefined {
    return this.#ask(["definition", file, offset]) as types.Definition | undefined;
  }

  /** Finds the key at `offset`, and the references to it, in the whole workspace. */
  references(file: string, offset: number): types.Occurrence[] {
    return this.#list("references", file, offset);
  }

  /** Like `references`, but only in this file. */
  highlights(file: string, offset: number): types.Occurrence[] {
    return this.#list("highlights", file, offset);
  }

  /** Returns the key at `offset`, if there is one to rename. */
  renameTarget(file: string, offset: number): types.RenameTarget | undefined {
    return this.#ask(["renameTarget", file, offset]) as types.RenameTarget | undefined;
  }

  /** Plans the edits that rename the key at `offset` in the whole workspace. */
  rename(file: string, offset: number, newKey: string): types.FileEdit[] {
    return this.#list("rename", file, offset, newKey);
  }

  /**
   * Plans the edits that update references when files or folders move. Call it before moving them.
   */
  renameFiles(moves: readonly { from: string; to: string }[]): types.FileEdit[] {
    const [from, to] = [moves.map((it) => it.from), moves.map((it) => it.to)];
    return this.#list("renameFiles", from, to);
  }

  /** Plans the edits that format the lines that `range` touches, or all lines. */
  format(file: string, range?: Range): TextEdit[] {
    return this.#list("format", file, range?.start, range?.end);
  }

  /** Tells what each piece of text is, for colouring. */
  tokens(file: string, range: Range = WHOLE_FILE): types.Token[] {
    return this.#list("tokens", file, range.start, range.end);
  }

  /** Returns the values of references, and those that keys override, to show in the text. */
  inlayHints(file: string, range: Range = WHOLE_FILE): types.InlayHint[] {
    return this.#list("inlayHints", file, range.start, range.end);
  }

  /** Returns the ranges that can be folded. */
  folds(file: string): types.Fold[] {
    return this.#list("folds", file);
  }

  /** Returns the names of other files in the text. */
  links(file: string): types.Link[] {
    return this.#list("links", file);
  }

  /** Returns successively larger ranges around `offset`, to expand a selection. */
  selectionRanges(file: string, offset: number): Range[] {
    return this.#list("selectionRanges", file, offset);
  }

  /** Returns the outline of a file. */
  symbols(file: string): types.DocumentSymbol[] {
    return this.#list("symbols", file);
  }

  /** Finds the keys of the whole workspace that loosely match `query`. */
  workspaceSymbols(query: string): types.WorkspaceSymbol[] {
    return this.#list("workspaceSymbols", query);
  }

  #list<T>(...args: unknown[]): T[] {
    return (this.#ask(args) ?? []) as T[];
  }

  #ask(args: unknown[], commit?: () => void): unknown {
    const resident = this.#resident;
    const [, file] = args;
    // Only an open buffer stays where it was.
    if (typeof file === "string" && !this.#buffers.has(file)) resident.paths.delete(file);
    const all = ["workspace", resident.id, ...args];
    return call({ build: IDE, options: this.#options, args: all, resident, commit });
  }

  /** The calls that lead to the workspace as it is. */
  *#history(id: string): Iterable<unknown[]> {
    for (const [file, { text, language }] of this.#buffers) {
      yield ["workspace", id, "open", file, encodable(text), language];
    }
    for (const [file, { isDiagnosed }] of this.#buffers) {
      if (isDiagnosed) yield ["workspace", id, "diagnostics", file];
    }
  }
}

/** A buffer may have a lone surrogate. U+FFFD stands in for that, and keeps every offset. */
function encodable(text: string): string {
  return typeof text === "string" ? text.toWellFormed() : text;
}
