// Diffs by value, and three-way merges.

import { MAIN } from "./builds.js";
import { call, ownOptions, plain } from "./call.js";
import { Document, inputOf, optionsOf } from "./document.js";
import { type ErrorDetails, SdclError } from "./error.js";
import type { Options, ReadableFormat, TextOrBytes, Value } from "./types.js";

export interface DiffOptions extends Options {
  /** The format of both texts, or of each. The default is by `file`, or else SDCL or JSON. */
  from?: ReadableFormat | readonly [ReadableFormat, ReadableFormat] | undefined;
  /** The key by which the sections of a list are paired. */
  matchBy?: string | undefined;
}

export interface Diff {
  /** Each value that is added, removed or changed. */
  readonly changes: Change[];
  /** Returns a JSON Patch that turns the old value into the new one. */
  toPatch(): PatchOperation[];
  /** Returns the changes as `sdcl diff` shows them. */
  toString(): string;
}

export interface Change {
  kind: "add" | "remove" | "change";
  path: string;
  /** The exact keys and indices of `path`. */
  segments: (string | number)[];
  oldValue?: Value;
  newValue?: Value;
  /** For a change that arrives through a reference, the path at which it is written. */
  cause?: string;
  /** The file of `cause`, if that is another. */
  causeFile?: string;
}

export interface PatchOperation {
  op: string;
  path: string;
  from?: string;
  value?: Value;
}

export interface MergeOptions extends Options {
  /** Keeps all the items that both sides add at the same position in a list. */
  unionLists?: boolean | undefined;
  /** The length of a conflict's markers. The default is 7. */
  markerSize?: number | undefined;
}

export interface Merged {
  /** It has markers around each conflict. */
  text: string;
  isClean: boolean;
  /** Whether the texts could only be merged line by line. */
  isByLines: boolean;
  conflicts: Conflict[];
}

export interface Conflict {
  /** Such as `"value"`, `"removal"` or `"rename"`. */
  kind: string;
  path?: string;
  /** The line of the merged text, from 1. */
  line: number;
  message: string;
}

interface DiffReply {
  changes: Change[];
  text: string;
  patch: PatchOperation[];
  failure?: ErrorDetails;
}

/** Compares by value. Each side is a text, a plain value, or a `Document` with its options. */
export function diff(
  before: TextOrBytes | object,
  after: TextOrBytes | object,
  options?: DiffOptions,
): Diff {
  const { from, matchBy, ...shared } = ownOptions(options);
  const loader = shared.loader ?? optionsOf(before)?.loader ?? optionsOf(after)?.loader;
  const sides = [before, after].flatMap((side, index) => {
    const own: Options = { ...optionsOf(side), ...shared };
    const format: unknown = Array.isArray(from) ? from[index] : from;
    // One side's loader is not the other's.
    const reach = own.loader === loader ? {} : { allowFiles: false, allowEnv: false };
    const all = { ...own, ...reach, from: side instanceof Document ? "sdcl" : format };
    return [plain(all), inputOf(side, own)];
  });
  const args = ["diff", { matchBy }, ...sides];
  const reply = call({ build: MAIN, options: { ...shared, loader }, args });
  const { changes, text, patch, failure } = reply as DiffReply;
  return {
    changes,
    toString: () => text,
    toPatch() {
      if (failure) throw new SdclError(failure);
      return patch;
    },
  };
}

/** Does a three-way merge of `ours` and `theirs`. Conflicts are returned, not thrown. */
export function merge(
  base: TextOrBytes | Document,
  ours: TextOrBytes | Document,
  theirs: TextOrBytes | Document,
  options?: MergeOptions,
): Merged {
  const all = { ...optionsOf(ours), ...ownOptions(options) };
  const args = ["merge", plain(all), ...[base, ours, theirs].map((it) => inputOf(it, all))];
  return call({ build: MAIN, options: all, args }) as Merged;
}
