// The entry point `sdcl/ide`.

export { init } from "./builds.js";
export { Workspace } from "./workspace.js";
export type * from "./workspace-types.js";
