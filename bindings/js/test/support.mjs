import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

import { SdclError } from "sdcl";

export const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

/** Returns the `SdclError` that `act` throws, which must have the `expected` properties. */
export function fails(act, expected) {
  let thrown;
  assert.throws(act, (error) => (thrown = error) instanceof SdclError);
  assert.throws(() => {
    throw thrown;
  }, expected);
  return thrown;
}

/** A folder with these files, which is removed when the process ends. */
export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sdcl-")));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function nested(depth, wrap = (it) => ({ a: it })) {
  let value = 1;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

export const textAt = (text, { start, end }) => text.slice(start, end);

/** Gives whole numbers below a bound, the same for each seed. */
export function random(seed) {
  return (bound) => (seed = (seed * 48_271) % 0x7fffffff) % bound;
}
