// The values, options and results that the package's functions share.

/** An integer beyond `Number.MAX_SAFE_INTEGER` is a `bigint`. */
export type Value = null | boolean | number | bigint | string | Value[] | Section;

export interface Section {
  [key: string]: Value;
}

/** A document's text, or a file's bytes in UTF-8, or in UTF-16 with a byte-order mark. */
export type TextOrBytes = string | Uint8Array;

/** A string such as `"servers[0].port"`, or exact keys and indices. `""` or `"."` is the root. */
export type Path = string | readonly (string | number)[];

/** Offsets count UTF-16 units, so `text.slice(start, end)` is what the range holds. */
export interface Range {
  start: number;
  end: number;
}

/**
 * A change to a text. The edits in a list are sorted, don't overlap, and all refer to the text
 * before the change.
 */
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
  /** Notes on related locations. */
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
  /** The full message, as the command would print it. */
  message: string;
  /** Absent for a note, which has no location. */
  diagnostic?: Diagnostic;
}

/**
 * Supplies files and environment variables. Each method is synchronous, and returns `null` or
 * `undefined` if what it is asked for does not exist.
 */
export interface Loader {
  /** A file's content. It may stop once it has more than `limit` bytes. */
  read?(file: string, limit: number): TextOrBytes | null | undefined;
  /**
   * The canonical absolute path of a file or a folder, with links resolved. Without this method,
   * the files form a closed tree, and are named from its top, as in `conf/app.sdcl`.
   */
  locate?(path: string): string | null | undefined;
  /** The entries of a folder. Only `sdcl/ide` calls this. */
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
  /** The text's file name, used in messages and to resolve relative paths. It is not read. */
  file?: string | undefined;
  /** Without a loader, a document can't read other files or environment variables. */
  loader?: Loader | undefined;
  /** Which problems are errors. The default is `"standard"`, and `"lenient"` for a `Document`. */
  mode?: "strict" | "standard" | "lenient" | undefined;
  /** Makes every warning an error. */
  denyWarnings?: boolean | undefined;
  /** Called with each warning after the work is done. Without it, warnings are ignored. */
  onWarning?: ((warning: Warning) => void) | undefined;
  /** `false` forbids reading the loader's environment variables. */
  allowEnv?: boolean | undefined;
  /** `false` forbids reading the loader's files. */
  allowFiles?: boolean | undefined;
  /** The folder that references to files must stay in. */
  root?: string | undefined;
  /** In bytes of UTF-8. */
  maxFileSize?: number | undefined;
}

export type ReadableFormat = "sdcl" | "json" | "jsonc" | "toml" | "yaml" | "dotenv";
export type WritableFormat = "sdcl" | "json" | "jsonc" | "toml" | "yaml" | "shell";
