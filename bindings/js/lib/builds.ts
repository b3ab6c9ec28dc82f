// Loads the WebAssembly. It comes in three builds, each of which does all that the one before does.
// Only the largest that the program has a use for is loaded.

import { SdclError, usage } from "./error.js";
import { typeName } from "./input.js";
import { read, readAtOnce } from "./platform.js";

/** @internal */
export interface Build {
  readonly rank: number;
  readonly url: URL;
}

export interface InitOptions {
  /**
   * The package's `sdcl.wasm`, or its `ide.wasm` for a program that imports `sdcl/ide`, if that is
   * not to be found beside the package's code. It is a URL, a `Response`, the bytes, or a
   * `WebAssembly.Module`. In Node.js it may be a path.
   */
  wasm?: string | object | undefined;
}

let wanted: Build | undefined;
let loaded: { rank: number; module: WebAssembly.Module } | undefined;
let loading: Promise<void> = Promise.resolve();

/** @internal */
export function want(rank: number, url: () => URL): Build {
  const build = {
    rank,
    get url() {
      return url();
    },
  };
  if (wanted === undefined || wanted.rank < rank) wanted = build;
  return build;
}

// A bundler drops the one that no imported function names. They stand beside `init`, so that it
// knows of one even if only a chunk that is loaded later does.
/** @internal */
export const READER = /* @__PURE__ */ want(0, () => new URL("../reader.wasm", import.meta.url));
/** @internal */
export const MAIN = /* @__PURE__ */ want(1, () => new URL("../sdcl.wasm", import.meta.url));

/**
 * Loads the WebAssembly. A browser must await this before any other call, and Node.js need not. A
 * second call does nothing, unless `sdcl/ide` has been imported since the first.
 */
export function init(options?: InitOptions): Promise<void> {
  const load = async () => {
    const isPlain = options === undefined || typeName(options) === "Object";
    if (!isPlain || Object.keys(options ?? {}).some((it) => it !== "wasm")) {
      throw usage("`init` takes nothing, or `{ wasm }`");
    }
    const build = wanted;
    if (build === undefined || (loaded && loaded.rank >= build.rank)) return;
    const source = options?.wasm ?? build.url;
    try {
      const module = await compile(source);
      const rank = rankOf(module);
      if (rank < build.rank) throw new Error("it lacks some of what the program imports");
      if (!loaded || loaded.rank < rank) loaded = { rank, module };
    } catch (cause) {
      throw cantLoad(source, cause);
    }
  };
  return (loading = loading.then(load, load));
}

/** @internal A module that does all that `build` does. */
export function moduleFor(build: Build): WebAssembly.Module {
  if (loaded && loaded.rank >= build.rank) return loaded.module;
  if (!readAtOnce) {
    const when = loaded ? "after importing `sdcl/ide`" : "first";
    throw usage(`the WebAssembly is not loaded yet; \`await init()\` ${when}`);
  }
  const { rank, url } = wanted ?? build;
  try {
    loaded = { rank, module: new WebAssembly.Module(readAtOnce(url)) };
  } catch (cause) {
    throw cantLoad(url, cause);
  }
  return loaded.module;
}

async function compile(source: string | object): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  const content: unknown = isPlace(source) ? await read(source) : source;
  if (typeName(content) !== "Response") return WebAssembly.compile(content as BufferSource);
  const response = content as Response;
  if (!response.ok) throw new Error(`the server answers with ${String(response.status)}`);
  // Streaming is quicker, but insists on this type, which not every server gives.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** `build.mjs` has written it into the module. */
function rankOf(module: WebAssembly.Module): number {
  const [section] = WebAssembly.Module.customSections(module, "rank");
  return (section && new Uint8Array(section)[0]) ?? -1;
}

function isPlace(source: unknown): source is URL | string {
  return typeof source === "string" || source instanceof URL;
}

function cantLoad(source: unknown, cause: unknown): SdclError {
  const from = isPlace(source) ? ` from ${String(source)}` : "";
  const reason = `can't load the WebAssembly${from}: ${String(cause)}`;
  const help = "if a bundler has left the file behind, give it to `init({ wasm })`";
  const message = `${reason}\n  = help: ${help}`;
  return new SdclError({ code: "io", message, reason, help }, { cause });
}
