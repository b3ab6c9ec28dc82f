// The values, options and results that the package's functions share.

/** An integer beyond `Number.MAX_SAFE_INTEGER` is a `bigint`. */
export type Value = null | boolean | number | bigint | string | Value[] | Section;

export interface Section {
  [key: string]: Value;
}

/** A document's text, or a file's bytes in UTF-8, or in UTF-16 with a byte-order mark. */
export type TextOrBytes = string | Uint8Array;

/** A spelling such as `"servers[0].port"`, or exact keys and indices. `""` or `"."` is the root. */
export type Path = string | readonly (string | number)[];

/** Offsets count UTF-16 units, so `text.slice(start, end)` is what the range holds. */
export interface Range {
  start: number;
  end: number;
}

/** Several are sorted, don't overlap, and all have their ranges in the text before the change. */
export interface TextEdit {
  range: Range;
  newText: string;
}

/** A range of a file. The line and column of its start count from 1, and in UTF-16 units. */
export interface Location {
  file: string;
  range: Range;
  line: number;
  column: number;
}

export interface Diagnostic extends Location {
  severity: "error" | "warning";
  code: string;
  message: string;
  help?: string;
  /** Remarks on other places. */
  labels: Label[];
  fix?: Fix;
}

export interface Label extends Location {
  message: string;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export interface Warning {
  /** All of it, as the command would print it. */
  message: string;
  /** It is missing from a note, which has no place in a text. */
  diagnostic?: Diagnostic;
}

/** Supplies files and variables. Each method answers at once, and with nothing if there is none. */
export interface Loader {
  /** A file's content. It may stop once it has more than `limit` bytes. */
  read?(file: string, limit: number): TextOrBytes | null | undefined;
  /**
   * The one absolute path of a file or a folder, however it is spelled or linked. Without this
   * method, the files are a closed tree, and are named from its top, as in `conf/app.sdcl`.
   */
  locate?(path: string): string | null | undefined;
  /** What is in a folder. Only `sdcl/ide` asks. */
  list?(folder: string): Iterable<FolderEntry> | null | undefined;
  /** The value of an environment variable. */
  var?(name: string): string | null | undefined;
}

export interface FolderEntry {
  name: string;
  kind: "file" | "folder" | "link" | "other";
}

/** The limits on a value that is written, and on what references add to one that is read. */
export interface WriteOptions {
  maxAddedValues?: number | undefined;
  maxAddedText?: number | undefined;
}

/** How a document is read. */
export interface Options extends WriteOptions {
  /** The text's file. Messages name it, and other files are found from it. It is not read. */
  file?: string | undefined;
  /** Without one, a document reaches no file and no variable. */
  loader?: Loader | undefined;
  /** Which problems are errors. The default is `"standard"`, and `"lenient"` for a `Document`. */
  mode?: "strict" | "standard" | "lenient" | undefined;
  /** Makes every warning an error. */
  denyWarnings?: boolean | undefined;
  /** Hears the warnings once the work is done. They are otherwise passed over. */
  onWarning?: ((warning: Warning) => void) | undefined;
  /** `false` keeps the loader's variables out of reach. */
  allowEnv?: boolean | undefined;
  /** `false` keeps the loader's files out of reach. */
  allowFiles?: boolean | undefined;
  /** The folder that references to files must stay in. */
  root?: string | undefined;
  /** In bytes of UTF-8. */
  maxFileSize?: number | undefined;
}

export type ReadableFormat = "sdcl" | "json" | "jsonc" | "toml" | "yaml" | "dotenv";
export type WritableFormat = "sdcl" | "json" | "jsonc" | "toml" | "yaml" | "shell";
