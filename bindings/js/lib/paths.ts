// Translates between a loader's paths and those of the WebAssembly, which all start with a slash.

import type { Loader } from "./types.js";

export interface Paths {
  /** The real path of what the WebAssembly names. */
  locate(path: string): string | undefined;
  /** The real path of what the user names, which need not exist. */
  pathOf(name: string): string;
  /** The loader's spelling of a path. */
  nameOf(path: string): string;
}

export function pathsOf(loader: Loader | undefined): Paths {
  const locate = loader?.locate?.bind(loader);
  return locate ? new LocatedPaths(locate) : CLOSED_TREE;
}

const CLOSED_TREE: Paths = {
  locate(path) {
    const { real, isOutside } = resolve(path);
    return isOutside ? undefined : real;
  },
  pathOf: (name) => resolve(name.replaceAll("\\", "/")).real,
  nameOf: (path) => path.slice(1) || ".",
};

function resolve(path: string): { real: string; isOutside: boolean } {
  const parts: string[] = [];
  let isOutside = false;
  for (const part of path.split("/")) {
    if (part === "..") isOutside = parts.pop() === undefined || isOutside;
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return { real: `/${parts.join("/")}`, isOutside };
}

/** On Windows, `C:\app` is `/C:/app` to the WebAssembly. */
class LocatedPaths implements Paths {
  readonly #isWindows: boolean;

  constructor(private readonly ask: (path: string) => string | null | undefined) {
    this.#isWindows = /^([a-z]:[/\\]|\\\\)/i.test(ask(".") ?? "");
  }

  locate(path: string): string | undefined {
    const found: unknown = this.ask(this.nameOf(path)) ?? undefined;
    if (found === undefined) return undefined;
    const real = typeof found === "string" ? this.#withSlashes(found) : "";
    if (!real.startsWith("/"))
      throw new Error("the loader's `locate` must return an absolute path");
    return real;
  }

  pathOf(name: string): string {
    const parts = this.#withSlashes(name).split("/");
    for (let count = parts.length; count >= 0; count--) {
      const nearest = this.locate(count === 0 ? "." : parts.slice(0, count).join("/") || "/");
      if (nearest === undefined) continue;
      const share = nearest.startsWith("//") ? "/" : "";
      return share + resolve([nearest, ...parts.slice(count)].join("/")).real;
    }
    return resolve(name).real;
  }

  nameOf(path: string): string {
    if (!this.#isWindows) return path;
    // A drive starts a path anew, wherever it is joined on.
    return path.replace(/^.*\/([a-z]:)(\/|$)/i, "$1/").replaceAll("/", "\\");
  }

  #withSlashes(path: string): string {
    return this.#isWindows ? path.replaceAll("\\", "/").replace(/^(?=[a-z]:)/i, "/") : path;
  }
}
