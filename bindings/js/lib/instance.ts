// One instance of the WebAssembly, with the documents and workspaces that it holds for now.

import { type ErrorDetails, SdclError } from "./error.js";
import { createGlue } from "./glue.js";
import { Host } from "./host.js";
import { type Message, pack } from "./pack.js";
import type { Warning } from "./types.js";

/**
 * An object whose state is in JavaScript, and of which an instance may hold a parsed copy. So
 * nothing has to be freed: a finalizer would never run during a loop that makes many.
 */
export interface Resident {
  readonly id: string;
  /** The characters of its texts. */
  size(): number;
  /** Where its files were, so that a new copy is the same after a change of folder or of a link. */
  readonly paths: Map<string, string>;
  /** The calls that make a copy. */
  restore(): Iterable<Message>;
}

export type Reply = [error: ErrorDetails | undefined, value: unknown, ...warnings: Warning[]];

/** A copy takes about ten bytes for each character. */
const MAX_HELD = 16 << 20;
const LEAST_SIZE = 16 << 10;

export class Instance {
  readonly #glue = createGlue();
  /** The size of each copy, from the one that was used longest ago. */
  readonly #held = new Map<string, number>();
  #total = 0;

  constructor(readonly module: WebAssembly.Module) {
    this.#glue.initSync({ module });
  }

  /** After an exception, the instance is of no further use. */
  send(host: Host, { words, text, inputs }: Message): Reply {
    host.inputs = inputs;
    try {
      return this.#glue.call(host, words, text) as Reply;
    } catch (cause) {
      const message = `the WebAssembly stopped, perhaps out of memory or stack: ${String(cause)}`;
      throw new SdclError({ code: "aborted", message }, { cause });
    }
  }

  /** Makes a copy of `resident`, unless there is one. Returns the error that kept it from that. */
  admit(host: Host, resident: Resident): ErrorDetails | undefined {
    if (this.#held.has(resident.id)) return undefined;
    for (const message of resident.restore()) {
      const [error] = this.send(host, message);
      if (error) {
        this.#forget(resident.id);
        return error;
      }
    }
    return undefined;
  }

  /** Notes that the copy of `resident` has been used, and drops old ones to make up for it. */
  hold(resident: Resident): void {
    const size = Math.max(resident.size(), LEAST_SIZE);
    this.#release(resident.id);
    for (const id of this.#held.keys()) {
      if (this.#total + size <= MAX_HELD) break;
      this.#forget(id);
    }
    this.#held.set(resident.id, size);
    this.#total += size;
  }

  #forget(id: string): void {
    this.#release(id);
    this.send(new Host(undefined, false), pack(["forget", id]));
  }

  #release(id: string): void {
    this.#total -= this.#held.get(id) ?? 0;
    this.#held.delete(id);
  }
}
