// wasm-bindgen writes `glue.js` when the package is built.

import type { Host } from "./host.js";

export interface Glue {
  initSync(options: { module: WebAssembly.Module }): unknown;
  call(host: Host, words: Uint32Array, text: string): unknown[];
}

export function createGlue(): Glue;
