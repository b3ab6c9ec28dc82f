// A text that is read and edited with every character that no edit concerned.

import { MAIN } from "./builds.js";
import { call, newId, plain } from "./call.js";
import type {
  AppendOptions,
  InsertOptions,
  PatchOptions,
  RemoveOptions,
  SetOptions,
  SortOptions,
} from "./edit-options.js";
import { SdclError, usage } from "./error.js";
import { input, typeName } from "./input.js";
import type { Resident } from "./instance.js";
import { Query, Raw } from "./operands.js";
import { pack } from "./pack.js";
import { applyEdits } from "./text-edits.js";
import type { Options, Path, Range, Section, TextOrBytes, TextEdit, Value } from "./types.js";

export interface Match {
  path: string;
  /** The exact keys and indices of `path`. */
  segments: (string | number)[];
  value: Value;
  /** Where the value is written, unless that is in another file. */
  range?: Range;
}

/** The options of a document, or `undefined` for anything else. */
export let optionsOf: (argument: unknown) => Options | undefined;

/**
 * An editable SDCL document that keeps its comments, order and layout.
 *
 * Each edit returns its changes to the previous text, for an editor to apply. An edit that fails
 * changes nothing. A method that accepts a `Query` edits every match.
 */
export class Document {
  #text = "";
  #isChanging = false;
  readonly #options: Options | undefined;
  readonly #resident: Resident;

  constructor(text: TextOrBytes = "", options?: Options) {
    const [id, given] = [newId(), plain(options)];
    this.#options = { ...options };
    this.#resident = {
      id,
      paths: new Map(),
      size: () => this.#text.length,
      restore: () => [pack(["newDocument", id, given, input(this.#text)])],
    };
    call({
      build: MAIN,
      options,
      args: ["newDocument", id, given, input(text, options?.file)],
      resident: this.#resident,
      isFirst: true,
      commit: (decoded) => (this.#text = (decoded ?? text) as string),
    });
  }

  /** Returns the text. */
  toString(): string {
    return this.#text;
  }

  /** The text after the front matter, if there is front matter. */
  get body(): string | undefined {
    return this.#ask(["body"]) as string | undefined;
  }

  /** Returns a copy of the value at `path`, or `undefined`. Only what it needs is evaluated. */
  get(): Section;
  get(path: Path): Value | undefined;
  get(...path: [] | [Path]): Value | undefined {
    return this.#ask(["get", path.length === 0 ? [] : path[0]]) as Value | undefined;
  }

  /** Tells whether `path` exists. Environment variables are not read. */
  has(path: Path): boolean {
    return this.#ask(["has", path]) as boolean;
  }

  /** Returns the keys of a section, merged ones too, in the order of the text. */
  keys(path: Path = []): string[] {
    return this.#ask(["keys", path]) as string[];
  }

  /** Returns the comment of an entry or an item, without the `# ` of its lines. */
  comment(path: Path): string | undefined {
    return this.#ask(["comment", path]) as string | undefined;
  }

  /** Finds the values that a JSONPath query such as `"$..port"` matches. */
  query(query: string | Query): Match[] {
    const args = query instanceof Query ? argumentsOf(query) : [query, undefined];
    return this.#ask(["query", ...args]) as Match[];
  }

  /** Sets the value at `path`, adding missing parent sections or overriding an inherited key. */
  set(path: Path | Query, value: unknown, options?: SetOptions): TextEdit[] {
    return this.#write("set", path, value, options);
  }

  /** Adds a key that is not written yet, or inserts a list item at the path's last index. */
  insert(path: Path, value: unknown, options?: InsertOptions): TextEdit[] {
    return this.#write("insert", path, value, options);
  }

  /** Adds an item to the end of a list, which is created if it is missing. */
  append(path: Path | Query, value: unknown, options?: AppendOptions): TextEdit[] {
    return this.#write("append", path, value, options);
  }

  /** Removes an entry or an item, with its comments. Breaking a reference needs `force`. */
  remove(path: Path | Query, options?: RemoveOptions): TextEdit[] {
    return this.#edit("remove", path, options);
  }

  /** Removes the merge line for `source`, such as `"defaults"`, from a section. */
  removeMerge(section: Path, source: string, options?: RemoveOptions): TextEdit[] {
    return this.#edit("removeMerge", section, source, options);
  }

  /** Renames a key, and updates the references to it in this document. */
  rename(path: Path | Query, newKey: string): TextEdit[] {
    return this.#edit("rename", path, newKey);
  }

  /** Moves an entry into another section, and rewrites the references to it in this document. */
  moveInto(path: Path, section: Path): TextEdit[] {
    return this.#edit("moveInto", path, section);
  }

  /** Sorts a section's keys within each group of lines, or sorts a list's items. */
  sort(path: Path | Query = [], options?: SortOptions): TextEdit[] {
    return this.#edit("sort", path, options);
  }

  /** Replaces the comment of an entry or an item. Empty text clears it. */
  setComment(path: Path | Query, text: string): TextEdit[] {
    return this.#edit("setComment", path, text);
  }

  /** Replaces the reference or the inherited key at `path` with a copy of its value. */
  inline(path: Path): TextEdit[] {
    return this.#edit("inline", path);
  }

  /** Replaces the merge line `(source)` in a section with the entries that it adds. */
  inlineMerge(section: Path, source: string): TextEdit[] {
    return this.#edit("inlineMerge", section, source);
  }

  /** Moves a value to the new key `newPath`, and leaves a reference in its place. */
  extract(path: Path, newPath: Path): TextEdit[] {
    return this.#edit("extract", path, newPath);
  }

  /**
   * Applies a JSON Patch (an array) or an overlay (an object). The patch may also be a text or a
   * `Document`, whose comments and references are copied too.
   */
  patch(patch: TextOrBytes | object, options?: PatchOptions): TextEdit[] {
    return this.#change(["patch", options, inputOf(patch)]);
  }

  /**
   * Calls `change` to modify the whole value in place, and then writes the differences back. If it
   * throws, nothing is written. A copy of an environment variable's value becomes a reference to
   * the variable.
   */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It spares a cast.
  modify<T extends object = Section>(change: (value: T) => unknown): TextEdit[] {
    const [old, value] = this.#ask(["getTwice"]) as [Section, T];
    const returned = this.#alone(() => change(value));
    if (typeName(returned) === "Promise") {
      throw usage("`modify` can't wait for an async function, so nothing is written");
    }
    const edits = this.#change(["update", old, value]);
    if (edits.length === 0 && typeName(returned) === "Object" && !holds(value, returned)) {
      throw usage("`modify` does not write what its function returns; change the value in place");
    }
    return edits;
  }

  /** Returns a document with the same text and options, on which edits can be tried. */
  clone(): Document {
    return new Document(this.#text, this.#options);
  }

  /** @internal Keeps it from being written as an empty section. */
  readonly [Symbol.toStringTag] = "Document";

  #write(verb: string, path: Path | Query, value: unknown, options: unknown): TextEdit[] {
    return value instanceof Raw
      ? this.#edit(`${verb}Raw`, path, value.source, options)
      : this.#edit(verb, path, value, options);
  }

  #edit(verb: string, path: Path | Query, ...more: unknown[]): TextEdit[] {
    const place = path instanceof Query ? [...argumentsOf(path), []] : [undefined, path];
    return this.#change([verb, ...place, ...more]);
  }

  #change(args: unknown[]): TextEdit[] {
    const commit = (edits: unknown) => (this.#text = applyEdits(this.#text, edits as TextEdit[]));
    return this.#alone(() => this.#ask(args, commit) as TextEdit[]);
  }

  #ask(args: unknown[], commit?: (value: unknown) => void): unknown {
    const resident = this.#resident;
    const all = ["document", resident.id, ...args];
    return call({ build: MAIN, options: this.#options, args: all, resident, commit });
  }

  /** `act` may run code of the user's, such as a `toJSON`, which must make no edit meanwhile. */
  #alone<T>(act: () => T): T {
    if (this.#isChanging) {
      const message = "can't edit a document inside its `modify`, or during another edit";
      throw new SdclError({ code: "edit-refused", message });
    }
    this.#isChanging = true;
    try {
      return act();
    } finally {
      this.#isChanging = false;
    }
  }

  static {
    optionsOf = (it) => (it instanceof Document ? { mode: "lenient", ...it.#options } : undefined);
  }
}

function holds(value: unknown, part: unknown): boolean {
  const isBlock = typeof value === "object" && value !== null;
  return value === part || (isBlock && Object.values(value).some((it) => holds(it, part)));
}

/** Like `input`, where a `Document` stands for its text. */
export function inputOf(argument: unknown, options?: Options): unknown {
  return input(argument instanceof Document ? argument.toString() : argument, options?.file);
}

function argumentsOf(query: Query): unknown[] {
  return [query.toString(), query.options];
}
