// A document's text or bytes as an argument. It crosses by itself, which saves copying it.

import { SdclError } from "./error.js";

export class Input {
  constructor(readonly content: string | Uint8Array) {}
}

/** Marks a text or bytes as a document. Anything else stays as it is. */
export function input(argument: unknown, file = "<string>"): unknown {
  if (typeof argument === "string" && !argument.isWellFormed()) throw loneSurrogate(argument, file);
  return typeof argument === "string" || isBytes(argument) ? new Input(argument) : argument;
}

/** Unlike `instanceof`, this holds for an object of another frame or `vm` context too. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && typeName(value) === "Uint8Array";
}

/** The encoder would put U+FFFD in its place. */
function loneSurrogate(text: string, file: string): SdclError {
  const start = text.search(/\p{Surrogate}/u);
  const lines = text.slice(text.startsWith("\uFEFF") ? 1 : 0, start).split("\n");
  const place = { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  const [code, reason] = ["not-utf8", "a lone surrogate is not valid Unicode"];
  const range = { start, end: start + 1 };
  return new SdclError({
    code,
    reason,
    message: `error[${code}]: ${reason}\n --> ${[file, place.line, place.column].join(":")}`,
    ...place,
    diagnostics: [{ severity: "error", code, message: reason, ...place, range, labels: [] }],
  });
}
