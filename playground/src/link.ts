// Keeps a text in the fragment of a URL, which a browser sends to no server.

import { MAX_SIZE } from "./options.js";

const PREFIX = "#text=";

export async function toFragment(text: string): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives `undefined` if the fragment holds no text, and throws if it is damaged or too long. */
export async function fromFragment(fragment: string): Promise<string | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate-raw"))
    .pipeThrough(new TextDecoderStream("utf-8", { fatal: true, ignoreBOM: true }))
    .getReader();
  let text = "";
  for (let chunk; !(chunk = await reader.read()).done;) {
    text += chunk.value;
    // A short link can unpack to a text a thousand times as long.
    if (text.length > MAX_SIZE) {
      await reader.cancel();
      throw new Error("the text is too long");
    }
  }
  return text;
}
