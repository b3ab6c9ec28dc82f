// Writes `dist` from `lib` and from `generated`, where `cargo xtask dist npm` has put the WebAssembly.

import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

import { build } from "esbuild";

const names = readdirSync("lib")
  .filter((file) => !file.endsWith(".d.ts") && file !== "platform.node.ts")
  .map((file) => file.replace(/\.ts$/, ""));
const modules = {
  ...Object.fromEntries(names.map((name) => [name, `lib/${name}.ts`])),
  // The glue of the largest build serves the others too.
  glue: "generated/ide.js",
};

rmSync("dist", { recursive: true, force: true });

// Nothing is bundled, so that the entry points share their modules and a bundler can drop some.
const web = { ...modules };
delete web.node;
await build({ entryPoints: web, outdir: "dist/web", format: "esm", target: "es2022" });

// Node.js gets CommonJS for `import` too, so that a program never has two copies.
await build({
  entryPoints: { ...modules, platform: "lib/platform.node.ts" },
  outdir: "dist/node",
  format: "cjs",
  platform: "node",
  target: "node20",
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);' },
});
writeFileSync("dist/node/package.json", '{ "type": "commonjs", "sideEffects": false }\n');

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly"];
execFileSync(process.execPath, [tsc, ...flags, "--outDir", "dist/web"], { stdio: "inherit" });
cpSync("dist/web", "dist/node", { recursive: true, filter: (path) => !path.endsWith(".js") });

for (const [rank, file] of ["reader.wasm", "sdcl.wasm", "ide.wasm"].entries()) {
  // A custom section: its id, its length, the length of its name, the name, and the content.
  const section = Buffer.from([0, 6, 4, ...Buffer.from("rank"), rank]);
  writeFileSync(`dist/${file}`, Buffer.concat([readFileSync(`generated/${file}`), section]));
}
