// Gets the WebAssembly in Node.js, where this file stands in the place of `platform.ts`.

import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";

export const readAtOnce: ((url: URL) => BufferSource) | undefined = (url) => readFileSync(url);

export async function read(url: URL | string): Promise<BufferSource | Response> {
  if (/^(https?|data|blob):/.test(String(url))) return fetch(url);
  return readFile(String(url).startsWith("file:") ? new URL(url) : url);
}
