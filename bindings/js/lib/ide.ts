// The entry point `sdcl/ide`.

export { init } from "./builds.js";
export type { Diagnostic, Fix, Label, Location, Range, TextEdit } from "./types.js";
export { Workspace } from "./workspace.js";
export type * from "./workspace-types.js";
