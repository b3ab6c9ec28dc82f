import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { applyEdits, syntaxTree } from "sdcl";
import { Workspace } from "sdcl/ide";
import { nodeLoader } from "sdcl/node";

import { fails, folderWith, random, textAt } from "./support.mjs";

const FILE = "app.sdcl";
const TEXT = '# 😀\n"😀" 1\ndb: {\n\t# The primary.\n\thost   "é"\n}\ncopy (db.host)\n';
const AT_REFERENCE = TEXT.indexOf("host)");

function opened(text = TEXT, options = undefined) {
  const workspace = new Workspace(options);
  workspace.open(FILE, text);
  return workspace;
}

test("a reference is described, followed and renamed", () => {
  const workspace = opened();
  const hover = workspace.hover(FILE, AT_REFERENCE);
  assert.deepEqual([textAt(TEXT, hover.range), hover.value], ["host", 'host "é"']);
  assert.deepEqual([hover.comment, hover.hops[0].kind], ["The primary.", "written"]);
  const start = TEXT.indexOf("host");
  const target = { file: FILE, range: { start, end: start + 4 }, line: 5, column: 2 };
  assert.deepEqual(workspace.definition(FILE, AT_REFERENCE).target, target);
  for (const found of [workspace.references(FILE, start), workspace.highlights(FILE, start)]) {
    assert.deepEqual(found[0], { ...target, isDefinition: true });
    assert.equal(found[1].range.start, AT_REFERENCE);
  }
  assert.equal(workspace.renameTarget(FILE, AT_REFERENCE).key, "host");
  const [{ file, edits }] = workspace.rename(FILE, AT_REFERENCE, "name");
  assert.deepEqual([file, applyEdits(TEXT, edits)], [FILE, TEXT.replaceAll("host", "name")]);
  fails(() => workspace.rename(FILE, TEXT.indexOf("copy"), "db"), { code: "edit-refused" });
});

test("the structure of a file", () => {
  const workspace = opened();
  const tokens = workspace.tokens(FILE).map((it) => [it.kind, textAt(TEXT, it.range)]);
  assert.deepEqual(tokens.slice(0, 3), [
    ["comment", "# 😀"],
    ["key", '"😀"'],
    ["number", "1"],
  ]);
  const db = workspace.symbols(FILE)[1];
  assert.deepEqual(
    [db.kind, textAt(TEXT, db.nameRange), db.children[0].name],
    ["section", "db", "host"],
  );
  assert.equal(workspace.workspaceSymbols("hst")[0].path, "db.host");
  assert.match(textAt(TEXT, workspace.folds(FILE)[0].range), /^\{.*"é"$/s);
  assert.equal(workspace.inlayHints(FILE)[0].offset, TEXT.length - 1);
  const ranges = workspace.selectionRanges(FILE, AT_REFERENCE).map((it) => textAt(TEXT, it));
  assert.ok(ranges.includes("copy (db.host)"));
  assert.equal(applyEdits(TEXT, workspace.format(FILE)), TEXT.replace("   ", " "));
  assert.deepEqual(workspace.format(FILE, { start: 0, end: 1 }), []);
});

test("typing gives diagnostics, fixes and completions", () => {
  const workspace = opened();
  const range = { start: AT_REFERENCE, end: AT_REFERENCE + 4 };
  workspace.edit(FILE, [{ range, newText: "hots" }]);
  const [diagnostic] = workspace.diagnostics(FILE);
  assert.deepEqual([diagnostic.code, diagnostic.file, diagnostic.line], ["unknown-key", FILE, 7]);
  const [item] = workspace.completions(FILE, AT_REFERENCE + 1).items;
  assert.deepEqual([item.label, item.kind, item.documentation], ["host", "key", "The primary."]);
  const [fix] = workspace.actions(FILE, range, ["quick-fix"]);
  assert.deepEqual([fix.kind, fix.diagnostic.code], ["quick-fix", "unknown-key"]);
  workspace.edit(FILE, fix.edits);
  assert.deepEqual([workspace.text(FILE), workspace.diagnostics(FILE)], [TEXT, []]);
  assert.ok(workspace.actions(FILE, range).some((it) => it.kind === "inline"));
  assert.deepEqual(workspace.actions(FILE, range, ["quick-fix"]), []);
  assert.throws(() => workspace.actions(FILE, range, ["quickfix"]), { code: "usage" });
});

test("a buffer after any edits answers as one opened with its text", () => {
  const [next, workspace] = [random(7), opened()];
  const pieces = ["", "😀", "\uD83D", "\uDE00", "é", "\n", "a ", '"', "{", "}", "(db)"];
  for (let round = 0; round < 500; round++) {
    const { length } = workspace.text(FILE);
    const at = [1, 2, 3, 4].map(() => next(length + 1)).sort((a, b) => a - b);
    const edit = (start, end) => ({
      range: { start, end: Math.min(end, start + 1) },
      newText: pieces[next(pieces.length)],
    });
    workspace.edit(FILE, [edit(at[0], at[1]), edit(at[2], at[3])].slice(next(3)));
    const text = workspace.text(FILE);
    const answers = (it) => [it.tokens(FILE), it.diagnostics(FILE), it.hover(FILE, at[0])];
    assert.deepEqual(answers(workspace), answers(opened(text)), JSON.stringify(text));
    assert.equal(syntaxTree(text.toWellFormed()).range.end, text.length);
  }
});

test("files on disk are searched, and named by their paths", () => {
  const folder = folderWith({
    "db.sdcl": "port 1\n",
    "sub/web.sdcl": "x .[../db.sdcl].(port)\n",
    "ignored/old.sdcl": "x .[../db.sdcl].(port)\n",
    ".gitignore": "ignored\n",
  });
  const [db, web] = [join(folder, "db.sdcl"), join(folder, "sub/web.sdcl")];
  const workspace = new Workspace({ loader: nodeLoader, folders: [folder] });
  workspace.open(db, "port 2\n");
  assert.deepEqual(
    workspace.rename(db, 0, "listen").map((it) => it.file),
    [db, web],
  );
  assert.equal(workspace.hover(web, 0).value, "x 2");
  const [moved] = workspace.renameFiles([{ from: db, to: join(folder, "sub/db.sdcl") }]);
  assert.deepEqual([moved.file, moved.edits[0].newText], [web, "db.sdcl"]);
  workspace.close(db);
  assert.equal(workspace.hover(web, 0).value, "x 1");
});

test("a closed tree is searched too", () => {
  const files = new Map([["web.sdcl", "x .[app.sdcl].(port)\n"]]);
  const list = (folder) => (folder === "." ? [{ name: "web.sdcl", kind: "file" }] : undefined);
  const workspace = opened("port 1\n", {
    loader: { read: (it) => files.get(it), list },
    folders: ["."],
  });
  assert.deepEqual(
    workspace.references(FILE, 0).map((it) => it.file),
    [FILE, "web.sdcl"],
  );
});

test("a schema checks and describes, from a directive or by a pattern", () => {
  const schema = '{"properties": {"port": {"type": "integer", "description": "To listen on."}}}';
  const ways = [
    ['#:schema schema.json\nport "80"\n', undefined],
    ['port "80"\n', { schemas: { "*.sdcl": "schema.json" } }],
  ];
  for (const [text, options] of ways) {
    const workspace = opened(text, options);
    workspace.open("schema.json", schema);
    assert.equal(workspace.diagnostics(FILE)[0].code, "schema-violation");
    assert.equal(workspace.hover(FILE, text.indexOf("port")).description, "To listen on.");
  }
});

test("a variable is no problem, and is not read", () => {
  assert.deepEqual(opened("a .[env].(B)\n").diagnostics(FILE), []);
  assert.equal(
    opened("a .[env].(B)\n", { allowEnv: false }).diagnostics(FILE)[0].code,
    "env-denied",
  );
  assert.equal(
    opened("a .[env].(PATH)\n", { loader: nodeLoader }).hover(FILE, 0).value,
    "a .[env].(PATH)",
  );
});

test("other languages get diagnostics, and nothing else", () => {
  const workspace = new Workspace();
  workspace.open("draft", "a = = 1", "scc");
  assert.equal(workspace.diagnostics("draft")[0].severity, "error");
  assert.deepEqual([workspace.tokens("draft"), workspace.hover("draft", 0)], [[], undefined]);
});

test("a file that is not open, or is open twice, is an error", () => {
  const workspace = opened();
  fails(() => workspace.diagnostics("b.sdcl"), { code: "not-found" });
  fails(() => workspace.hover("b.sdcl", 0), { code: "not-found" });
  fails(() => workspace.edit("b.sdcl", []), { code: "not-found" });
  fails(() => workspace.open(`./${FILE}`, ""), { message: /open already, as `app.sdcl`/ });
  fails(() => opened(TEXT, { maxFileSize: 9 }).format(FILE), { code: "too-large" });
  fails(() => workspace.hover(FILE, -1), { code: "usage" });
  assert.equal(workspace.hover(FILE, 1e12), undefined);
});
