// Calls a function of the WebAssembly.

import { type Build, moduleFor } from "./builds.js";
import { SdclError, usage } from "./error.js";
import { Host } from "./host.js";
import { typeName } from "./input.js";
import { Instance, type Resident } from "./instance.js";
import { pack } from "./pack.js";
import type { Options, Warning } from "./types.js";

export interface Call {
  build: Build;
  /** They give the loader, the limits on values, and the one who hears warnings. */
  options: Options | undefined;
  args: readonly unknown[];
  /** What the call is about. */
  resident?: Resident;
  /** The call itself makes the resident's copy. */
  isFirst?: boolean;
  /** Brings the resident's own state up to date, before any code of the user's runs. */
  commit?: ((value: unknown) => void) | undefined;
}

let idle: Instance | undefined;
let calls = 0;
let residents = 0;

export function newId(): string {
  return String(++residents);
}

/**
 * An instance is used again only after a call that has returned, and in which the loader has made
 * no call of its own. Any other may be in a broken or an outdated state.
 */
export function call({ build, options, args, resident, isFirst, commit }: Call): unknown {
  const message = pack(args, options, resident?.size());
  const module = moduleFor(build);
  const host = new Host(options?.loader, options?.onWarning !== undefined, resident?.paths);
  const instance = idle?.module === module ? idle : new Instance(module);
  const turn = ++calls;
  idle = undefined;

  const refusal = resident && !isFirst ? instance.admit(host, resident) : undefined;
  const [error, value, ...warnings] = refusal ? [refusal] : instance.send(host, message);
  if (!error) commit?.(value);
  if (resident && !refusal && !(isFirst && error)) instance.hold(resident);
  idle = turn === calls ? instance : undefined;

  if (error) throw new SdclError(error, host.failure);
  for (const warning of warnings as Warning[]) options?.onWarning?.(warning);
  return value;
}

/** A copy of the options. One that is inherited would be lost, even `allowEnv: false`. */
export function ownOptions<T extends object>(options: T | undefined): Partial<T> {
  if (options === undefined) return {};
  const prototype: unknown = typeName(options) === "Object" && Object.getPrototypeOf(options);
  if (prototype === null || (prototype && Object.getPrototypeOf(prototype) === null)) {
    return { ...options };
  }
  throw usage("the options must be an object with no inherited properties");
}

/** The options without those that stay in JavaScript. The WebAssembly checks the rest. */
export function plain(options: Options | undefined): unknown {
  const { loader, onWarning, ...rest } = ownOptions(options) as Record<string, unknown>;
  for (const name of ["file", "root"]) {
    if (typeName(rest[name]) === "URL") throw usage(`the option \`${name}\` is a path, not a URL`);
  }
  if (onWarning !== undefined && typeof onWarning !== "function") {
    throw usage("the option `onWarning` must be a function");
  }
  if (loader !== undefined && !isLoader(loader)) {
    throw usage("the option `loader` must be an object with a method `read` or `var`");
  }
  return rest;
}

function isLoader(loader: unknown): boolean {
  const { read, var: variable } = Object(loader) as Record<string, unknown>;
  return typeof read === "function" || typeof variable === "function";
}
