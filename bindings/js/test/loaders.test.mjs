import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, win32 } from "node:path";
import { test } from "node:test";

import { convert, Document, parse } from "sdcl";
import { Workspace } from "sdcl/ide";
import { nodeLoader } from "sdcl/node";

import { fails, folderWith } from "./support.mjs";

const inMemory = (files) => ({ read: (file) => new Map(Object.entries(files)).get(file) });

test("without a loader, nothing is reached", () => {
  const file = join(folderWith({ "db.sdcl": "port 1\n" }), "app.sdcl");
  const help = /pass a `loader`/;
  fails(() => parse("a .[db.sdcl].(port)\n", { file }), { code: "file-denied", help });
  fails(() => parse("a .[env].(PATH)\n", { file }), { code: "env-denied", help });
  fails(() => parse("a .[env].(PATH)\n", { loader: inMemory({}) }), { code: "env-denied" });
});

test("a loader with only `read` is a closed tree", () => {
  const loader = inMemory({ "conf/db.sdcl": "port .[../base.sdcl].(n)\n", "base.sdcl": "n 7\n" });
  const options = { loader, file: "conf/app.sdcl" };
  assert.deepEqual(parse("a .[./db.sdcl].(port)\n", options), { a: 7 });
  fails(() => parse("a .[../../base.sdcl].(n)\n", options), { code: "unreadable-file" });
  fails(() => parse("a .[gone.sdcl].(n)\n", options), { reason: /`conf\/gone.sdcl`: No such/ });
  fails(() => parse("a .[db.sdcl].(port)\n", { ...options, root: "conf" }), {
    code: "file-denied",
  });
  fails(() => parse("a .[db.sdcl].(port)\n", { ...options, allowFiles: false }), { line: 1 });
});

test("the loader for Node.js reads files and variables", () => {
  const folder = folderWith({ "conf/db.sdcl": "port 1\nbad (x)\n", "secret.sdcl": "key 2\n" });
  symlinkSync(join(folder, "secret.sdcl"), join(folder, "conf/link.sdcl"));
  process.env.SDCL_STAGE = "tést";
  const options = { loader: nodeLoader, file: join(folder, "conf/unsaved.sdcl") };
  const read = (value, more) => parse(`a ${value}\n`, { ...options, ...more }).a;
  assert.equal(read(".[db.sdcl].(port)"), 1);
  assert.equal(read(".[link.sdcl].(key)"), 2);
  assert.equal(read(".[env].(SDCL_STAGE)"), "tést");
  fails(() => read(".[db.sdcl].(bad)"), { file: join(folder, "conf/db.sdcl"), line: 2 });
  fails(() => read(".[link.sdcl].(key)", { root: join(folder, "conf") }), { code: "file-denied" });
  fails(() => read(".[env].(SDCL_STAGE)", { allowEnv: false }), { code: "env-denied" });
  fails(() => read(".[env].(toString)"), { code: "unset-variable" });
  fails(() => read(".[..].(a)"), { reason: /it is a folder/ });
  fails(() => read(".[/dev/null].(a)"), { reason: /not a regular file/ });
  assert.ok(nodeLoader.read(process.execPath, 10).length < 1e6);
});

test("a loader may have the paths of Windows", () => {
  const files = new Map([
    ["C:\\app\\db.sdcl", "port .[D:\\base.sdcl].(n)\n"],
    ["D:\\base.sdcl", "n .[\\\\server\\share\\n.sdcl].(n)\n"],
    ["\\\\server\\share\\n.sdcl", "n .[m.sdcl].(m)\n"],
    ["\\\\server\\share\\m.sdcl", "m 7\n"],
  ]);
  const loader = {
    read: (file) => files.get(file),
    locate(path) {
      const real = win32.resolve("C:\\app", path);
      return [...files.keys()].some((it) => it.startsWith(real)) ? real : undefined;
    },
  };
  const text = "a .[db.sdcl].(port)\n";
  assert.deepEqual(parse(text, { loader, file: "C:\\app\\new.sdcl" }), { a: 7 });
  assert.deepEqual(parse(text, { loader }), { a: 7 });
  fails(() => parse(text, { loader, root: "C:\\app" }), { code: "file-denied", file: "db.sdcl" });
  const workspace = new Workspace({ loader });
  workspace.open("C:\\app\\new.sdcl", text);
  assert.equal(workspace.links("C:\\app\\new.sdcl")[0].target, "C:\\app\\db.sdcl");
});

test("what a loader does wrong is an error at the reference", () => {
  const cause = new Error("no access");
  const refuse = () => {
    throw cause;
  };
  const read = (loader) => () => parse("a .[b.sdcl].(c)\n", { loader });
  fails(read({ read: refuse }), { reason: /no access/, cause, line: 1 });
  fails(read({ read: () => "", locate: refuse }), { reason: /no access/, cause });
  fails(read({ read: async () => "" }), { reason: /synchronously/ });
  fails(read({ read: () => "", locate: (it) => it }), { reason: /absolute path/ });
  fails(() => parse("a .[env].(B)\n", { loader: { var: refuse } }), { cause, line: 1 });
});

test("a loader may call the package", () => {
  const [log, loader] = [new Document("calls: []\n"), {}];
  loader.read = (file) => {
    log.append("calls", file);
    return convert("port: 80\n", { from: "yaml" });
  };
  assert.deepEqual(parse("a .[b.yaml].(port)\n", { loader }), { a: 80 });
  assert.deepEqual(log.get("calls"), ["b.yaml"]);
});
