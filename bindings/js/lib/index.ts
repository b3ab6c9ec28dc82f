// The entry point `sdcl`.

export { init, type InitOptions } from "./builds.js";
export { convert, type ConvertOptions } from "./convert.js";
export { Document, type Match } from "./document.js";
export type * from "./edit-options.js";
export { SdclError } from "./error.js";
export { diff, merge } from "./history.js";
export type * from "./history.js";
export { Query, type QueryOptions, Raw } from "./operands.js";
export { applyEdits } from "./text-edits.js";
export { check, fix, format, parse, stringify, syntaxTree } from "./texts.js";
export type { SyntaxNode, SyntaxToken } from "./texts.js";
export type * from "./types.js";
