import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";

import { Document, format, parse, Raw, stringify } from "sdcl";

import { fails, nested, random } from "./support.mjs";

test("stringify takes what JSON.stringify does, and maps", () => {
  class Service {
    name = "api";
    gone = undefined;
  }
  const value = {
    service: new Service(),
    order: new Map([
      ["2", 1],
      ["1", 2n],
    ]),
    when: new Date(0),
    foreign: runInNewContext("({ list: [1] })"),
    bare: Object.create(null),
  };
  assert.equal(
    stringify(value),
    'service: {\n\tname "api"\n}\norder: {\n\t2 1\n\t1 2\n}\nwhen "1970-01-01T00:00:00.000Z"\n' +
      "foreign: {\n\tlist: [1]\n}\nbare: {\n}\n",
  );
});

test("what SDCL can't hold is an error with its path", () => {
  const refused = [
    [NaN, /NaN/],
    [Infinity, /inf/],
    [undefined, /`undefined`/],
    [2n ** 127n, /128 bits/],
    ["\uDC00", /lone surrogate/],
    [{ "\uDC00": 1 }, /lone surrogate/],
    [() => 1, /a function/],
    [Symbol(), /a symbol/],
    [new Set([1]), /`Set`/],
    [Buffer.from("a"), /`Uint8Array`/],
    [Promise.resolve(), /`Promise`/],
    [new Date(NaN), /date is invalid/],
    [new Map([[1, 1]]), /a key must be a string/],
    [new Document("a 1"), /`Document`/],
    [new Raw("(a)"), /`Raw`/],
  ];
  for (const [value, message] of refused) {
    const expected = { code: "unrepresentable", path: '"a.b"[1]', message };
    fails(() => stringify({ "a.b": [0, value], after: 1 }), expected);
  }
  fails(() => stringify([1]), { code: "unrepresentable" });
});

test("a value that has no end throws, and the module works on", () => {
  const cyclic = { list: [] };
  cyclic.list.push(cyclic);
  const endless = () => ({ toJSON: endless });
  const wide = nested(60, (it) => [it, it]);
  fails(() => stringify(cyclic), { path: "list[0]", message: /contains itself/ });
  fails(() => stringify(nested(130)), { message: /at most 128 levels/ });
  fails(() => stringify(nested(1e6)), { message: /at most 128 levels/ });
  fails(() => stringify({ a: endless() }), { message: /too deeply/ });
  fails(() => stringify({ wide }, { maxAddedValues: 1e5 }), { message: /maxAddedValues/ });
  const long = Array(1000).fill("x".repeat(1e6));
  fails(() => stringify({ long }, { maxAddedText: 5e6 }), { path: "long[4]" });
  fails(() => stringify({ sparse: Array(2 ** 32 - 1) }), { path: "sparse[0]" });
  const throwing = {
    get a() {
      throw new RangeError("mine");
    },
  };
  assert.throws(() => stringify(throwing), RangeError);
  assert.equal(stringify({ a: 1 }), "a 1\n");
});

test("any value reads back the same, and is formatted", () => {
  const next = random(1);
  const pieces = [
    "a",
    "é",
    "😀",
    "名",
    '"',
    "\\",
    "\n",
    "\r",
    "\0",
    "\uFEFF",
    " ",
    ".",
    "#",
    "(a)",
  ];
  const text = () => Array.from({ length: next(5) }, () => pieces[next(pieces.length)]).join("");
  const many = (make) => Array.from({ length: next(5) }, make);
  const section = (depth) => Object.fromEntries(many(() => [text(), value(depth - 1)]));
  const value = (depth) =>
    [
      text,
      () => [null, true, false, -0, 1e21, 2 ** 53, 5e-324][next(7)],
      () => (next(2 ** 30) - 2 ** 29) / 10 ** next(4),
      () => 2n ** BigInt(53 + next(70)) + 1n,
      () => many(() => value(depth - 1)),
      () => section(depth),
    ][next(depth > 0 ? 6 : 4)]();
  for (let round = 0; round < 1000; round++) {
    const original = section(3);
    const written = stringify(original);
    assert.deepEqual(parse(written), original, written);
    assert.equal(format(written), written);
  }
});
