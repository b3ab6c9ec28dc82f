// What the WebAssembly may ask of JavaScript during one call. `src/host.rs` is the other side.

import { type Input, isBytes } from "./input.js";
import { type Paths, pathsOf } from "./paths.js";
import type { Loader } from "./types.js";
import { unpack } from "./unpack.js";

const KIND_LETTERS = new Map([
  ["file", "f"],
  ["folder", "d"],
  ["link", "l"],
]);

export class Host {
  readonly unpack = unpack;
  readonly hasFiles: boolean;
  readonly hasVariables: boolean;
  /** The first exception of the loader. */
  failure: ErrorOptions | undefined;
  /** The documents of the message that is being read. */
  inputs: Input["content"][] = [];
  #paths: Paths | undefined;

  constructor(
    private readonly loader: Loader | undefined,
    readonly wantsWarnings: boolean,
    private readonly knownPaths = new Map<string, string>(),
  ) {
    this.hasFiles = loader?.read !== undefined;
    this.hasVariables = loader?.var !== undefined;
  }

  takeInput(): Input["content"] | undefined {
    return this.inputs.shift();
  }

  pathOf(name: string): string {
    const path = this.knownPaths.get(name) ?? this.#orElse(name, () => this.paths.pathOf(name));
    this.knownPaths.set(name, path);
    return path;
  }

  nameOf(path: string): string {
    return this.#orElse(path, () => this.paths.nameOf(path));
  }

  locate(path: string): string | undefined {
    return this.#orReason(() => this.paths.locate(path));
  }

  read(path: string, limit: number): Uint8Array | undefined {
    return this.#orReason(() => {
      const content: unknown = this.loader?.read?.(this.paths.nameOf(path), limit) ?? undefined;
      if (content === undefined || isBytes(content)) return content;
      return new TextEncoder().encode(answerOf("read", content));
    });
  }

  list(path: string): string | undefined {
    return this.#orReason(() => {
      const entries = this.loader?.list?.(this.paths.nameOf(path));
      if (!entries) return undefined;
      return Array.from(entries, (it) => `${KIND_LETTERS.get(it.kind) ?? "o"}${it.name}/`).join("");
    });
  }

  variable(name: string): string | undefined {
    return this.#orElse(undefined, () => {
      const value: unknown = this.loader?.var?.(name) ?? undefined;
      return value === undefined ? undefined : answerOf("var", value);
    });
  }

  private get paths(): Paths {
    return (this.#paths ??= pathsOf(this.loader));
  }

  /** An exception that went through the WebAssembly would skip its clean-up. */
  #orElse<T>(fallback: T, ask: () => T): T {
    try {
      return ask();
    } catch (cause) {
      this.failure ??= { cause };
      return fallback;
    }
  }

  /** For the methods whose exceptions Rust catches. */
  #orReason<T>(ask: () => T): T {
    try {
      return ask();
    } catch (cause) {
      this.failure ??= { cause };
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- Rust reads only a string.
      throw cause instanceof Error ? cause.message : String(cause);
    }
  }
}

function answerOf(method: string, answer: unknown): string {
  if (typeof answer !== "string") {
    throw new Error(`the loader's \`${method}\` must synchronously return text or undefined`);
  }
  if (!answer.isWellFormed()) throw new Error("a lone surrogate is not valid Unicode");
  return answer;
}
