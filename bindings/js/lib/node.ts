// The entry point `sdcl/node`.

import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import type { Dirent } from "node:fs";
import { env } from "node:process";

import type { FolderEntry, Loader } from "./types.js";

const CHUNK_SIZE = 1 << 16;

/** The file system and the process's environment. */
export const nodeLoader: Required<Loader> = {
  locate: (path) => ifFound(() => realpathSync.native(path)),
  read: (file, limit) => ifFound(() => readUpTo(file, limit)),
  list: (folder) => ifFound(() => readdirSync(folder, { withFileTypes: true }).map(describe)),
  var: (name) => (Object.hasOwn(env, name) ? env[name] : undefined),
};

function ifFound<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw error;
  }
}

function readUpTo(file: string, limit = Infinity): Uint8Array {
  // Opening a pipe would wait for a writer, so this asks first.
  const stats = statSync(file);
  if (!stats.isFile()) {
    throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  }
  const descriptor = openSync(file, "r");
  try {
    const chunks = [];
    for (let size = 0; size <= limit;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const count = readSync(descriptor, chunk);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
      size += count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

function describe(entry: Dirent): FolderEntry {
  const { name } = entry;
  if (entry.isSymbolicLink()) return { name, kind: "link" };
  if (entry.isDirectory()) return { name, kind: "folder" };
  return { name, kind: entry.isFile() ? "file" : "other" };
}
