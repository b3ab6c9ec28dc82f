import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { posix } from "node:path";
import { test } from "node:test";

import { Document, parse } from "sdcl";
import { Workspace } from "sdcl/ide";

import { fails } from "./support.mjs";

const LARGE = `big "${"x".repeat(1 << 20)}"\nn 0\n`;

/** Runs a module in a process whose WebAssembly has at most so many MiB. */
function runWithin(mebibytes, code) {
  const flags = [`--wasm-max-mem-pages=${mebibytes * 16}`, "--input-type=module", "-e", code];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { encoding: "utf8" });
  return stdout.trim() + stderr;
}

test("a loop may make any number of documents, and frees none", () => {
  const code = `
    import { Document } from "sdcl";
    const text = 'big "' + "x".repeat(1 << 20) + '"\\nn 0\\n';
    const first = new Document(text);
    for (let n = 0; n < 300; n++) new Document(text).set("n", 1);
    console.log(first.get("n"));`;
  assert.equal(runWithin(128, code), "0");
});

test("documents and workspaces outlive their parsed copies", () => {
  const [doc, workspace] = [new Document("n 1\n"), new Workspace()];
  doc.set("n", 2);
  workspace.open("a.sdcl", "x 1\n");
  workspace.open("b.sdcl", "y .[a.sdcl].(x)\n");
  workspace.edit("a.sdcl", [{ range: { start: 2, end: 3 }, newText: "5" }]);
  workspace.diagnostics("b.sdcl");
  for (let count = 0; count < 20; count++) new Document(LARGE);
  doc.set("m", doc.get("n"));
  assert.equal(doc.toString(), "n 2\nm 2\n");
  assert.equal(workspace.hover("b.sdcl", 0).value, "y 5");
  assert.deepEqual(workspace.dependents("a.sdcl"), ["b.sdcl"]);
});

test("a new copy has the files and the options of the first", () => {
  let folder = "/one";
  const loader = {
    locate: (path) => posix.resolve(folder, path),
    read: (file) => (file.endsWith(".json") ? "false" : `name "${file}"`),
  };
  const [text, schemas] = ["a .[b.sdcl].(name)\n", { "*.sdcl": "schema.json" }];
  const doc = new Document(text, { loader, file: "a.sdcl" });
  const workspace = new Workspace({ loader, schemas, folders: ["."] });
  workspace.open("a.sdcl", text);
  folder = "/two";
  delete schemas["*.sdcl"];
  for (let count = 0; count < 20; count++) new Document(LARGE);
  assert.equal(doc.get("a"), "/one/b.sdcl");
  assert.equal(workspace.hover("a.sdcl", 0).value, 'a "/one/b.sdcl"');
  assert.equal(workspace.diagnostics("a.sdcl")[0].code, "schema-violation");
});

test("the module works on after it has run out of memory", () => {
  const code = `
    import { Document, parse } from "sdcl";
    const doc = new Document("n 1\\n");
    try {
      doc.set("list", Array(3e6).fill(0));
    } catch (error) {
      console.log(error.code);
    }
    doc.set("n", 2);
    console.log(JSON.stringify([String(doc), parse("a 1")]));`;
  assert.equal(runWithin(32, code), 'aborted\n["n 2\\n",{"a":1}]');
});

test("the module works on after it has run out of stack", () => {
  const chain = Array.from({ length: 250 }, (_, i) => `k${i} (k${i + 1})\n`).join("");
  const doc = new Document(`${chain}k250 1\n`);
  // Following the chain takes more stack than anything in JavaScript, so it is the first to fail.
  const descend = (depth) => (depth % 20 === 0 ? doc.get("k0") : 0) + descend(depth + 1);
  fails(() => descend(0), { code: "aborted", message: /call stack/ });
  doc.set("k250", 2);
  assert.deepEqual([doc.get("k0"), parse(doc.toString()).k0], [2, 2]);
});

test("a listener that throws leaves a document whole", () => {
  const doc = new Document("a 1\n", { onWarning: () => assert.fail("heard") });
  assert.throws(() => doc.patch("a: yes\n", { from: "yaml" }), /heard/);
  assert.deepEqual(parse(doc.toString()), doc.get());
});
