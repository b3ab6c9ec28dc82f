// Runs the `js` blocks of the manual, and lists the package's interface.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import ts from "typescript";

import { CHECKOUT, folderWith } from "./support.mjs";

const PACKAGE = join(CHECKOUT, "bindings/js");
const read = (file) => readFileSync(join(CHECKOUT, file), "utf8");

test("each `js` block prints the `text` block below it", () => {
  const files = readdirSync(join(CHECKOUT, "docs"), { recursive: true });
  const docs = files.filter((it) => it.endsWith(".md"));
  let count = 0;
  for (const page of ["README.md", "bindings/js/README.md", ...docs.map((it) => `docs/${it}`)]) {
    const cwd = folderWith({ "node_modules/.keep": "" });
    symlinkSync(PACKAGE, join(cwd, "node_modules/sdcl"));
    const blocks = read(page).matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms);
    for (const [, input, shown = ""] of blocks) {
      const options = { cwd, input, encoding: "utf8", env: { STAGE: "test" } };
      assert.equal(execFileSync(process.execPath, ["--input-type=module"], options), shown, page);
      count++;
    }
  }
  assert.ok(count >= 10, `there are only ${count} blocks`);
});

test("the listing has all that the entry points export", () => {
  const entries = { sdcl: "index", "sdcl/ide": "ide", "sdcl/node": "node" };
  const fileOf = (name) => join(PACKAGE, `dist/node/${name}.d.ts`);
  const program = ts.createProgram(Object.values(entries).map(fileOf), { types: [] });
  const [checker, printer] = [program.getTypeChecker(), ts.createPrinter({ removeComments: true })];
  let listing = "// Written by `UPDATE_EXPECT=1 npm test`.\n";
  for (const [entry, name] of Object.entries(entries)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(name)));
    listing += `\n// ${entry}\n`;
    for (const symbol of checker
      .getExportsOfModule(module)
      .sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const own = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      for (const node of own.declarations) {
        const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
        listing += `${text.replace(/^export (declare )?/, "").replace("    #private;\n", "")}\n`;
      }
    }
  }
  if (process.env.UPDATE_EXPECT) writeFileSync(join(CHECKOUT, "api/sdcl-js.txt"), listing);
  assert.equal(listing, read("api/sdcl-js.txt"));
});

test("the package has the version of the crates", () => {
  const { version } = JSON.parse(read("bindings/js/package.json"));
  assert.equal(version, /^version = "(.*)"/m.exec(read("Cargo.toml"))[1]);
});
