// How the playground reads its document.

import type { Options } from "sdcl";

export const FILE = "playground.sdcl";
export const MAX_SIZE = 1 << 20;

/** The limits are low, since a link may hold anyone's text and the page must not freeze. */
export const LIMITS = {
  maxFileSize: MAX_SIZE,
  maxAddedValues: 100_000,
  maxAddedText: 4 << 20,
} satisfies Options;

export const OPTIONS = {
  ...LIMITS,
  file: FILE,
  loader: { read: () => undefined, var: (name) => `$${name}` },
} satisfies Options;
