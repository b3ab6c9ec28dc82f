// Diffs by value, and three-way merges.

import { MAIN } from "./builds.js";
import { call, plain } from "./call.js";
import { type Document, inputOf } from "./document.js";
import { type ErrorDetails, SdclError } from "./error.js";
import type { Options, ReadableFormat, Text, Value } from "./types.js";

export interface DiffOptions extends Options {
  /** The format of both texts, or of each. The default is by `file`, or else SDCL or JSON. */
  from?: ReadableFormat | readonly [ReadableFormat, ReadableFormat] | undefined;
  /** The key by which the sections of a list are paired. */
  matchBy?: string | undefined;
}

export interface Diff {
  /** Each value that is added, removed or changed. */
  readonly changes: Change[];
  /** Gives a JSON Patch that turns the old value into the new one. */
  toPatch(): PatchOperation[];
  /** Gives the changes as `sdcl diff` shows them. */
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
  /** Takes all the items that both sides add at one place of a list. */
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

/** Compares by value. Each side is a text, a `Document` or a plain value. No variable is read. */
export function diff(before: Text | object, after: Text | object, options?: DiffOptions): Diff {
  const args = ["diff", plain(options), ...[before, after].map((it) => inputOf(it, options))];
  const { changes, text, patch, failure } = call({ build: MAIN, options, args }) as DiffReply;
  return {
    changes,
    toString: () => text,
    toPatch() {
      if (failure) throw new SdclError(failure);
      return patch;
    },
  };
}

/** Merges what `ours` and `theirs` have each changed in `base`. A conflict is no exception. */
export function merge(
  base: Text | Document,
  ours: Text | Document,
  theirs: Text | Document,
  options?: MergeOptions,
): Merged {
  const args = ["merge", plain(options), ...[base, ours, theirs].map((it) => inputOf(it, options))];
  return call({ build: MAIN, options, args }) as Merged;
}
