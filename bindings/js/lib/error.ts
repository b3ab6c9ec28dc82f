// The one error of the package.

import type { Diagnostic } from "./types.js";

export interface ErrorDetails {
  code: string;
  message: string;
  reason?: string;
  help?: string;
  file?: string;
  line?: number;
  column?: number;
  path?: string;
  diagnostics?: Diagnostic[];
}

/**
 * An error from sdcl. Its `message` is what the command would print. Properties that don't apply
 * are `undefined`.
 */
export class SdclError extends Error {
  /** The code of its first diagnostic, or else a name for its kind, such as `"not-found"`. */
  readonly code: string;
  /** The cause in one line, without the location. */
  readonly reason: string;
  readonly help: string | undefined;
  readonly file: string | undefined;
  /** It counts from 1. */
  readonly line: number | undefined;
  /** It counts from 1, in UTF-16 units. */
  readonly column: number | undefined;
  /** The path of the value that it is about. */
  readonly path: string | undefined;
  /** The problems behind it, warnings too. */
  declare readonly diagnostics: readonly Diagnostic[];

  /** @internal */
  constructor(details: ErrorDetails, options?: ErrorOptions) {
    super(details.message, options);
    this.code = details.code;
    this.reason = details.reason ?? details.message;
    this.help = details.help;
    this.file = details.file;
    this.line = details.line;
    this.column = details.column;
    this.path = details.path;
    // The message shows them already, where an uncaught error is printed.
    Object.defineProperty(this, "diagnostics", { value: details.diagnostics ?? [] });
  }

  override get name(): string {
    return "SdclError";
  }
}

export function usage(message: string): SdclError {
  return new SdclError({ code: "usage", message });
}
