import assert from "node:assert/strict";
import { test } from "node:test";

import { applyEdits, Document, Query, Raw } from "sdcl";

import { fails, nested, textAt } from "./support.mjs";

/** The text edits that `edit` returns must lead to `after` too. */
function check(before, edit, after, options) {
  const doc = new Document(before, options);
  const edits = edit(doc);
  assert.equal(doc.toString(), after);
  assert.equal(applyEdits(before, edits), after);
  assert.deepEqual(doc.get(), new Document(after, options).get());
  return edits;
}

test("an edit is given as the least change, in UTF-16 units", () => {
  const edits = check("# 😀\nport   80\n", (it) => it.set("port", 91), "# 😀\nport   91\n");
  assert.deepEqual(edits, [{ range: { start: 12, end: 14 }, newText: "91" }]);
  assert.deepEqual(new Document("a 1\n").set("a", 1), []);
});

test("each edit of the library is there", () => {
  const merged = "b: {\n\tx 1\n}\nc: {\n\t(b)\n}\n";
  check("a 1\n", (it) => it.set("b", 2, { before: "a", comment: "Two." }), "# Two.\nb 2\na 1\n");
  check("a 1\n", (it) => it.set("a", 2, { ifMissing: true }), "a 1\n");
  check("l: [1]\n", (it) => it.append("l", 1, { unique: true }), "l: [1]\n");
  check("a 1\n", (it) => it.set("b", new Raw("(a)")), "a 1\nb (a)\n");
  check("a 1\n", (it) => it.set("b", "(a)"), 'a 1\nb "(a)"\n');
  check(
    "",
    (it) => it.set(["x.y", "__proto__"], 2n ** 64n),
    `x.y: {\n\t__proto__ ${2n ** 64n}\n}\n`,
  );
  check("a: [1 3]\n", (it) => it.insert(["a", 1], 2), "a: [1 2 3]\n");
  check("a 1\nc 3\n", (it) => it.insert("b", new Raw("(a)"), { after: "a" }), "a 1\nb (a)\nc 3\n");
  check("a: [1]\n", (it) => it.append("a", 2), "a: [1 2]\n");
  check("a 1\nb: []\n", (it) => it.append("b", new Raw("(a)")), "a 1\nb: [(a)]\n");
  check("a 1\n# Gone.\nb 2\n", (it) => it.remove("b"), "a 1\n");
  check("a 1\n# Kept.\nb 2\n", (it) => it.remove("b", { keepComments: true }), "a 1\n# Kept.\n");
  check(merged, (it) => it.removeMerge("c", "b"), "b: {\n\tx 1\n}\nc: {\n}\n");
  check(merged, (it) => it.inlineMerge("c", "b"), "b: {\n\tx 1\n}\nc: {\n\tx 1\n}\n");
  check('é "😀"\nb (é)\n', (it) => it.rename("é", "名"), '名 "😀"\nb (名)\n');
  check("a 1\nb (a)\n", (it) => it.moveInto("a", "c"), "b (c.a)\nc: {\n\ta 1\n}\n");
  check("b 1\na 2\n", (it) => it.sort(), "a 2\nb 1\n");
  check("a 1\nb 2\n", (it) => it.setComment("b", "Two."), "a 1\n# Two.\nb 2\n");
  check("a 1\nb (a)\n", (it) => it.inline("b"), "a 1\nb 1\n");
  check("a 1\n", (it) => it.extract("a", "b"), "b 1\na (b)\n");
});

test("a messy file keeps its style", () => {
  const text = "\uFEFFa: {\r\n  b 1\r\n}\r\n";
  const after = "\uFEFFa: {\r\n  b 1\r\n  c 2\r\n}\r\n";
  check(text, (it) => it.set("a.c", 2), after);
  for (const encoding of ["utf8", "utf16le"]) {
    const doc = new Document(Buffer.from(text, encoding));
    assert.equal(applyEdits(text, doc.set("a.c", 2)), after);
    assert.equal(doc.toString(), after);
  }
  fails(() => new Document(text, { mode: "standard" }), { line: 2 });
});

test("questions", () => {
  const doc = new Document("---\nz null\n# The rest.\n1: [(z)]\nbroken (nowhere)\n---\nBody.\n");
  assert.deepEqual(doc.keys(), ["z", "1", "broken"]);
  assert.deepEqual([doc.get("z"), doc.get(["1"]), doc.get("y")], [null, [null], undefined]);
  assert.deepEqual([doc.has("z"), doc.has(["1", -1]), doc.has("z.y")], [true, true, false]);
  assert.deepEqual([doc.comment("1"), doc.comment("z")], ["The rest.", undefined]);
  assert.equal(doc.body, "Body.\n");
  fails(() => doc.get("broken"), { code: "unknown-key", line: 5 });
  fails(() => doc.get(undefined), { code: "usage" });
  fails(() => doc.keys("z"), { path: "z" });
});

test("an edit that fails changes nothing", () => {
  const doc = new Document("a 1\nb (a)\n");
  fails(() => doc.remove("a"), { code: "edit-refused", path: "a", help: /`force: true`/ });
  fails(() => doc.remove("c"), { code: "not-found", path: "c" });
  fails(() => doc.set("c", { d: NaN }), { code: "unrepresentable", path: "c.d" });
  fails(() => doc.set("c", undefined), { code: "unrepresentable", path: "c" });
  fails(() => doc.set("c.d", nested(129)), { message: /128/ });
  fails(() => doc.set("c[", 1), { code: "invalid-path" });
  fails(() => doc.set("$.a", 1), { code: "invalid-path", help: /new Query/ });
  fails(() => doc.set(["a", 0.5], 1), { code: "usage" });
  fails(() => doc.set("a", 2, { recursive: true }), { code: "usage" });
  fails(() => doc.rename("a", "\uD800"), { message: /lone surrogate/ });
  assert.equal(doc.toString(), "a 1\nb (a)\n");
  doc.remove("a", { force: true });
  assert.equal(doc.toString(), "b (a)\n");
});

test("queries find and change", () => {
  const text = '"😀": {\n\tport 80\n}\ndb: {\n\tport 5432\n}\n';
  const [web] = new Document(text).query("$..port");
  assert.deepEqual([web.path, web.segments, web.value], ["😀.port", ["😀", "port"], 80]);
  assert.equal(textAt(text, web.range), "80");
  const after = text.replace("80", "1").replace("5432", "1");
  assert.equal(check(text, (it) => it.set(new Query("$..port"), 1), after).length, 2);
  const doc = new Document('names: ["Ωmega" "abc"]\n');
  assert.equal(doc.query(String.raw`$.names[?match(@, '\\p{Lu}.*')]`)[0].value, "Ωmega");
  fails(() => doc.query("$["), { code: "invalid-query", column: 3 });
  fails(() => doc.query(new Query("$..*", { maxSteps: 1 })), { help: /maxSteps/ });
  fails(() => doc.remove(new Query("$.nothing")), { code: "edit-refused" });
});

test("patches, as values and as texts", () => {
  const text = "a 1\nb 2\n";
  check(text, (it) => it.patch({ a: null, c: 3 }), "b 2\nc 3\n");
  check(text, (it) => it.patch([{ op: "replace", path: "/b", value: 3 }]), "a 1\nb 3\n");
  check(text, (it) => it.patch("b: 3 # Peak.\n", { from: "yaml" }), "a 1\n# Peak.\nb 3\n");
  check(text, (it) => it.patch(new Document("c (a)\n")), "a 1\nb 2\nc (a)\n");
  const doc = new Document(text);
  const patch = [
    { op: "remove", path: "/a" },
    { op: "test", path: "/b", value: 3 },
  ];
  fails(() => doc.patch(patch), { code: "edit-refused" });
  assert.equal(doc.toString(), text);
});

test("modify writes only what differs", () => {
  const text = "z 1\n# Stays.\n2 (z)\n1 5\nlist: [\n\t1\n\t# Two.\n\t2\n]\n";
  const change = (value) => {
    value.z++;
    value.list.shift();
  };
  const after = "z 2\n# Stays.\n2 (z)\n1 5\nlist: [\n\t# Two.\n\t2\n]\n";
  assert.equal(check(text, (it) => it.modify(change), after).length, 2);
});

test("a float that comes back as it was stays a float", () => {
  const item = (name) => `\t{\n\t\tname "${name}"\n\t\tweight ${name.length}.0\n\t}\n`;
  const text = `a 1.0\nb: [1 1.0]\nc: [\n${item("x")}${item("yy")}]\n`;
  check(text, (it) => it.modify(() => {}), text);
  check(text, (it) => it.set("b", it.get("b")), text);
  check(text, (it) => it.modify((value) => value.c.shift()), text.replace(item("x"), ""));
});

test("modify writes nothing unless its function returns", () => {
  const doc = new Document("a 1\n");
  const throwing = (value) => {
    value.a = 2;
    throw new RangeError("mine");
  };
  assert.throws(() => doc.modify(throwing), RangeError);
  fails(() => doc.modify(() => doc.set("a", 2)), { code: "edit-refused" });
  fails(() => doc.modify(async (value) => value.a++), { message: /async/ });
  fails(() => doc.modify((value) => (value.self = value)), { path: "self" });
  assert.equal(doc.toString(), "a 1\n");
});

test("modify never writes what a variable holds", () => {
  const options = { loader: { var: () => "hunter2-secret" } };
  const copy = (it) => it.modify((value) => (value.b = value.a));
  check("a .[env].(KEY)\n", copy, "a .[env].(KEY)\nb .[env].(KEY)\n", options);
});

test("modify leaves alone what has changed elsewhere meanwhile", () => {
  let reads = 0;
  const loader = { var: () => `secret-${++reads}`, read: () => `port ${++reads}\n` };
  const text = "a .[env].(KEY)\nb .[db.sdcl].(port)\nc 1\n";
  const doc = new Document(text, { loader });
  doc.modify((value) => value.c++);
  assert.equal(doc.toString(), text.replace("c 1", "c 2"));
});

test("modify tells that a returned value is not written", () => {
  const doc = new Document("a: {\n}\n");
  fails(() => doc.modify((value) => ({ ...value, b: 1 })), { message: /in place/ });
  assert.deepEqual(
    doc.modify((value) => (value.a ??= {})),
    [],
  );
});

test("an edit can't start inside another", () => {
  const doc = new Document("a 1\nb 2\n");
  fails(() => doc.set("b", { toJSON: () => doc.set("a", 12345) }), { code: "edit-refused" });
  assert.deepEqual([doc.toString(), doc.get()], ["a 1\nb 2\n", { a: 1, b: 2 }]);
});

test("the path of a match leads to it, even through a key `$`", () => {
  const doc = new Document("$: {\n\ta 1\n}\n");
  assert.deepEqual(doc.get(doc.query("$..a")[0].path), 1);
  assert.deepEqual(doc.get(doc.query("$")[0].path), doc.get());
});

test("a clone is edited by itself", () => {
  const doc = new Document("a 1\n");
  assert.deepEqual(doc.clone().set("a", 2), [{ range: { start: 2, end: 3 }, newText: "2" }]);
  assert.deepEqual([doc.toString(), doc.get("a")], ["a 1\n", 1]);
});

test("applyEdits refuses edits that don't fit", () => {
  const edit = (start, end) => ({ range: { start, end }, newText: "" });
  for (const edits of [[edit(0, 4)], [edit(2, 1)], [edit(1, 2), edit(0, 1)], [edit()]]) {
    fails(() => applyEdits("abc", edits), { code: "usage" });
  }
  fails(() => applyEdits("abc", [{ range: { start: 0, end: 1 }, text: "" }]), { code: "usage" });
  fails(() => applyEdits(Buffer.from("abc"), []), { code: "usage" });
});
