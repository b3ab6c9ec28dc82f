// Gets the WebAssembly in a browser. Node.js gets `platform.node.ts` in the place of this file.

/** Its bytes, where they can be had without waiting. */
export const readAtOnce: ((url: URL) => BufferSource) | undefined = undefined;

export async function read(url: URL | string): Promise<BufferSource | Response> {
  return fetch(url);
}
