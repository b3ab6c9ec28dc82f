// The functions that take or give one text of SDCL.

import { READER } from "./builds.js";
import { call, plain } from "./call.js";
import { SdclError } from "./error.js";
import { input } from "./input.js";
import type { Diagnostic, Options, Range, Section, TextOrBytes, WriteOptions } from "./types.js";

/** A node of the syntax tree. The tokens below the root hold every character of the text. */
export interface SyntaxNode {
  /** Such as `"ENTRY"` or `"SECTION"`. */
  kind: string;
  range: Range;
  children: (SyntaxNode | SyntaxToken)[];
}

export interface SyntaxToken {
  /** Such as `"BARE_KEY"` or `"COMMENT"`. */
  kind: string;
  range: Range;
  text: string;
  /** The value of a key or a scalar, without quotes or escapes. */
  value?: null | boolean | number | bigint | string;
}

function read(name: string, text: TextOrBytes, options: Options | undefined): unknown {
  const args = [name, plain(options), input(text, options?.file)];
  return call({ build: READER, options, args });
}

/** Parses a document into plain objects, with references resolved. `T` is not checked. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It spares a cast.
export function parse<T extends object = Section>(text: TextOrBytes, options?: Options): T {
  return read("parse", text, options) as T;
}

/** Writes an object or a `Map` as a formatted document. */
export function stringify(value: object, options?: WriteOptions): string {
  return call({ build: READER, options, args: ["stringify", options, value] }) as string;
}

/** Returns the text in the standard layout, with all its comments. */
export function format(text: TextOrBytes, options?: Options): string {
  return read("format", text, options) as string;
}

/** Returns the text with its unambiguous mistakes fixed. */
export function fix(text: TextOrBytes, options?: Options): string {
  return read("fix", text, options) as string;
}

/** Lists a document's errors and warnings. Environment variables and schemas are not read. */
export function check(text: TextOrBytes, options?: Options): Diagnostic[] {
  try {
    return read("check", text, options) as Diagnostic[];
  } catch (error) {
    // What is too large or is no text has that as its one problem.
    if (error instanceof SdclError && error.diagnostics.length > 0) return [...error.diagnostics];
    throw error;
  }
}

/** Returns the root of the syntax tree. A text with errors has one too. */
export function syntaxTree(text: TextOrBytes, options?: Options): SyntaxNode {
  return read("syntaxTree", text, options) as SyntaxNode;
}
