// Other formats.

import { MAIN } from "./builds.js";
import { call, plain } from "./call.js";
import { input } from "./input.js";
import type { Options, ReadableFormat, TextOrBytes, WritableFormat } from "./types.js";

export interface ConvertOptions extends Options {
  /** The input format. The default comes from the name in `file`, or else is `"sdcl"`. */
  from?: ReadableFormat | undefined;
  /** The output format. The default is `"sdcl"`. */
  to?: WritableFormat | undefined;
  /** Nests the whole input, of any type, under this key. */
  wrap?: string | undefined;
  /** Converts only the value of this top-level key. */
  unwrap?: string | undefined;
  /** With `wrap` or `unwrap`, treats multi-document YAML as a list. */
  documents?: boolean | undefined;
  /** Keeps YAML tags: `!Ref x` becomes a section with the single key `!Ref`. */
  keepTags?: boolean | undefined;
  /** Converts just the front matter of Markdown, and keeps the text after it. */
  frontMatter?: boolean | undefined;
}

/** Converts a document to another format, keeping its comments. SDCL is evaluated first. */
export function convert(text: TextOrBytes, options?: ConvertOptions): string {
  const args = ["convert", plain(options), input(text, options?.file)];
  return call({ build: MAIN, options, args }) as string;
}
