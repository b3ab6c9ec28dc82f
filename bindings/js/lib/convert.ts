// Other formats.

import { MAIN } from "./builds.js";
import { call, plain } from "./call.js";
import { input } from "./input.js";
import type { Options, ReadableFormat, TextOrBytes, WritableFormat } from "./types.js";

export interface ConvertOptions extends Options {
  /** The default is the format that `file` is named for, or else `"sdcl"`. */
  from?: ReadableFormat | undefined;
  /** The default is `"sdcl"`. */
  to?: WritableFormat | undefined;
  /** Puts the root, of any type, under this key. */
  wrap?: string | undefined;
  /** Makes the value of this key the root. */
  unwrap?: string | undefined;
  /** With `wrap` or `unwrap`, YAML's documents are the items of a list. */
  documents?: boolean | undefined;
  /** YAML's `!Ref x` is a section with the one key `!Ref`. */
  keepTags?: boolean | undefined;
  /** Converts just the front matter of Markdown, and keeps the text after it. */
  frontMatter?: boolean | undefined;
}

/** Writes a document in another format, with its comments. SDCL is evaluated on the way. */
export function convert(text: TextOrBytes, options?: ConvertOptions): string {
  const args = ["convert", plain(options), input(text, options?.file)];
  return call({ build: MAIN, options, args }) as string;
}
