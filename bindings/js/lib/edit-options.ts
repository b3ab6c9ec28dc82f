// The options of a document's edits.

import type { ReadableFormat } from "./types.js";

export interface InsertOptions {
  /** The comment of the entry or item, without its `#`. */
  comment?: string | undefined;
  /** Puts the entry before this key of the same section. */
  before?: string | undefined;
  /** Puts the entry after this key of the same section. */
  after?: string | undefined;
  /** Makes the edit even if a reference then fails. */
  force?: boolean | undefined;
}

export interface SetOptions extends InsertOptions {
  /** Changes nothing if the path already exists. */
  ifMissing?: boolean | undefined;
}

export interface AppendOptions extends Pick<InsertOptions, "comment" | "force"> {
  /** Changes nothing if the list already has that item. */
  unique?: boolean | undefined;
}

export interface RemoveOptions {
  /** Leaves the comments of the line where they are. */
  keepComments?: boolean | undefined;
  /** Makes the edit even if a reference then fails. */
  force?: boolean | undefined;
}

export interface SortOptions {
  /** The key by which the sections of a list are ordered. */
  by?: string | undefined;
  /** Also sorts every section inside. */
  recursive?: boolean | undefined;
}

export interface PatchOptions {
  /** The format of a patch that is a text. The default is SDCL or JSON. */
  from?: ReadableFormat | undefined;
  /** The key by which an overlay's lists of sections are merged. */
  matchBy?: string | undefined;
}
