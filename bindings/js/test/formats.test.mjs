import assert from "node:assert/strict";
import { test } from "node:test";

import { convert, diff, Document, merge } from "sdcl";

import { fails } from "./support.mjs";

test("convert keeps comments, both ways", () => {
  const [yaml, sdcl] = ["a: 1\n# Why.\nport: 80\n", "a 1\n# Why.\nport 80\n"];
  assert.equal(convert(yaml, { from: "yaml" }), sdcl);
  assert.equal(convert(yaml, { file: "app.yml" }), sdcl);
  assert.equal(convert(sdcl, { to: "yaml" }), yaml);
  assert.equal(convert(sdcl, { to: "toml" }), "a = 1\n# Why.\nport = 80\n");
  assert.equal(convert("A=b\n", { from: "dotenv", to: "shell" }), "A='b'\n");
  assert.equal(convert("---\na: 1\n---\nText\n", { frontMatter: true }), "---\na 1\n---\nText\n");
});

test("convert says which option carries over what SDCL has no form for", () => {
  const yaml = "- !Ref x\n";
  fails(() => convert(yaml, { from: "yaml" }), { help: /`keepTags: true`/ });
  fails(() => convert(yaml, { from: "yaml", keepTags: true }), { help: /`wrap: KEY`/ });
  const sdcl = convert(yaml, { from: "yaml", keepTags: true, wrap: "all" });
  assert.equal(convert(sdcl, { to: "yaml", keepTags: true, unwrap: "all" }), yaml);
  fails(() => convert("a null\n", { to: "toml" }), { code: "unrepresentable", path: "a" });
  fails(() => convert("", { to: "xml" }), { code: "usage", message: /the formats are sdcl, json/ });
  fails(() => convert("", { file: "a.scc" }), { code: "usage", message: /can't read `scc`/ });
  fails(() => convert("", { wrap: "a", unwrap: "b" }), { code: "usage" });
});

test("convert gives its warnings and its notes", () => {
  const heard = [];
  convert("a: yes\n---\nb: 1\n", { from: "yaml", onWarning: (it) => heard.push(it) });
  assert.deepEqual(
    heard.map((it) => it.diagnostic?.code),
    ["yaml-version", undefined],
  );
  assert.match(heard[1].message, /`documents: true, wrap: KEY`/);
});

test("diff compares by value, and names causes", () => {
  const before = "a 1\nb (a)\nc null\n";
  const found = diff(before, new Document("b (a)\na 2\n"));
  const values = { oldValue: 1, newValue: 2 };
  assert.deepEqual(
    found.changes.toSorted((a, b) => a.path.localeCompare(b.path)),
    [
      { kind: "change", path: "a", segments: ["a"], ...values },
      { kind: "change", path: "b", segments: ["b"], ...values, cause: "a" },
      { kind: "remove", path: "c", segments: ["c"], oldValue: null },
    ],
  );
  assert.match(`${found}`, /~ a: 1 -> 2\n {4}~ b: 1 -> 2/);
  const doc = new Document(before);
  doc.patch(found.toPatch());
  assert.deepEqual(doc.get(), { a: 2, b: 2 });
});

test("each side of a diff has its own form", () => {
  assert.deepEqual(diff("a: [1]\n", "a = [1]\n", { from: ["yaml", "toml"] }).changes, []);
  assert.deepEqual(diff('{"a": 1}', { a: 1 }).changes, []);
  assert.deepEqual(diff("a 1.0\n", { a: 1 }).changes, []);
  fails(() => diff({ a: NaN }, "a 1\n"), { path: "a" });
});

test("a document is compared under its own options", () => {
  const doc = new Document("a: {\n  b .[c.sdcl].(n)\n}\n", { loader: { read: () => "n 1" } });
  assert.deepEqual(diff(doc, "a:\n  b: 1\n", { from: "yaml" }).changes, []);
  fails(() => diff(doc, "a .[c.sdcl].(n)\n"), { code: "file-denied" });
});

test("merge follows a rename, and marks a conflict", () => {
  const clean = merge("a 1\nb (a)\n", "c 1\nb (c)\n", "a 1\nb (a)\nd (a)\n");
  assert.deepEqual(clean, {
    text: "c 1\nb (c)\nd (c)\n",
    isClean: true,
    isByLines: false,
    conflicts: [],
  });
  const { text, isClean, conflicts } = merge("a 1\n", "a 2\n", "a 3\n", { markerSize: 9 });
  assert.equal(isClean, false);
  assert.match(text, /^<{9} /);
  const message = "the two sides set `a` to different values";
  assert.deepEqual(conflicts, [{ kind: "value", path: "a", line: 1, message }]);
  const lists = ["a: [1]\n", "a: [1 2]\n", "a: [1 3]\n"];
  assert.match(merge(...lists).conflicts[0].message, /`unionLists: true`/);
  assert.equal(merge(...lists, { unionLists: true }).text, "a: [1 2 3]\n");
});
