// The documents that a visitor can start from.

import basics from "../examples/basics.sdcl?raw";
import environments from "../examples/environments.sdcl?raw";
import mistakes from "../examples/mistakes.sdcl?raw";
import references from "../examples/references.sdcl?raw";

export const FIRST_EXAMPLE = references;

export const EXAMPLES = new Map([
  ["References and merges", references],
  ["The basics", basics],
  ["Environments", environments],
  ["Mistakes to fix", mistakes],
]);
