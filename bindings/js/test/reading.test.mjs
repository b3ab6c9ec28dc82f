import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { applyEdits, check, convert, fix, format, parse, stringify, syntaxTree } from "sdcl";

import { CHECKOUT, fails, nested, textAt } from "./support.mjs";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const tokensOf = (node) => node.children?.flatMap(tokensOf) ?? [node];

test("parse gives plain values, with references resolved", () => {
  const text =
    'base: {\n\ta 1\n}\nweb: {\n\t(base)\n\tb: [true null 1.5 "é😀\\u{0}"]\n}\nc (web.a)\n';
  const web = { a: 1, b: [true, null, 1.5, "é😀\0"] };
  assert.deepEqual(parse(text), { base: { a: 1 }, web, c: 1 });
  assert.deepEqual(parse(""), {});
});

test("integers are never rounded", () => {
  const numbers = [0, -1, 2 ** 28 - 1, 2 ** 28, -(2 ** 28), -(2 ** 28) - 1, 2 ** 53 - 1];
  const bigints = [2n ** 53n, 2n ** 53n + 1n, -(2n ** 53n), 2n ** 127n - 1n, -(2n ** 127n)];
  for (const a of [...numbers, -(2 ** 53) + 1, ...bigints]) {
    assert.deepEqual(parse(`a ${a}\n`), { a });
    assert.equal(stringify({ a }), `a ${a}\n`);
  }
  assert.deepEqual(parse("a -0.0\nb 0.1\n"), { a: -0, b: 0.1 });
});

test("keys that every object inherits are ordinary keys", () => {
  const text =
    "__proto__: {\n\tpolluted true\n}\nconstructor 1\nlist: [\n\t{\n\t\t__proto__ 2\n\t}\n]\n";
  const value = parse(text);
  const json = '{"__proto__": {"polluted": true}, "constructor": 1, "list": [{"__proto__": 2}]}';
  assert.deepEqual(value, JSON.parse(json));
  assert.equal(Object.getPrototypeOf(value), Object.prototype);
  assert.equal({}.polluted, undefined);
  assert.equal(stringify(value), text);
});

test("an error has its code and its place, in UTF-16 units", () => {
  const text = 'host "db1"\n"😀" (hots)\n';
  const error = fails(() => parse(text, { file: "app.sdcl" }), {
    name: "SdclError",
    code: "unknown-key",
    file: "app.sdcl",
    line: 2,
    column: 7,
    path: undefined,
    reason: "there is no key `hots`",
    help: "did you mean `host`?",
    message: /^error\[unknown-key\].*\n --> app\.sdcl:2:/,
  });
  assert.ok(error instanceof Error);
  assert.equal(textAt(text, error.diagnostics[0].range), "hots");
  fails(() => parse("\uFEFFa (b)\n"), { line: 1, column: 4 });
});

test("offsets are right however far into a text they are", () => {
  const text = Array.from({ length: 300 }, (_, i) => `k${i} '${"é😀名".repeat(i % 40)}'\r\n`).join(
    "",
  );
  const problems = check(text).filter((it) => it.code === "wrong-quotes");
  assert.equal(problems.length, 300);
  for (const [i, { range, line, column }] of problems.entries()) {
    assert.equal(textAt(text, range), `'${"é😀名".repeat(i % 40)}'`);
    assert.deepEqual([line, column], [i + 1, `k${i} `.length + 1]);
  }
});

test("bytes are decoded, or else refused with their place", () => {
  assert.deepEqual(parse(Buffer.from('\uFEFFa "é"\r\n')), { a: "é" });
  assert.deepEqual(parse(utf16('a "é"\n'), { mode: "lenient" }), { a: "é" });
  fails(() => parse(utf16("a 1\n")), { help: /`format` to fix it, or use `mode: "lenient"`/ });
  fails(() => parse(Buffer.from('a 1\nb "\xe9"\n', "latin1")), { code: "not-utf8", line: 2 });
});

test("a lone surrogate is refused, and not replaced", () => {
  const text = 'a "😀"\nb "\uD83D"\n';
  for (const act of [parse, format, fix, convert]) {
    fails(() => act(text), { code: "not-utf8", line: 2, column: 4 });
  }
  assert.deepEqual(check(text)[0].range, { start: 10, end: 11 });
});

test("check lists problems, with fixes that apply", () => {
  const text = "name '😀'\na 1\na 2\n";
  const [quotes, twice] = check(text);
  assert.equal(applyEdits(text, quotes.fix.edits), 'name "😀"\na 1\na 2\n');
  assert.deepEqual([twice.line, twice.labels[0].line, twice.labels[0].file], [3, 2, "<string>"]);
  assert.deepEqual(check("a .[env].(UNSET)\n", { loader: { var: assert.fail } }), []);
  assert.equal(check("a 1\n", { maxFileSize: 3 })[0].code, "too-large");
});

test("warnings go to onWarning, or are denied", () => {
  const [text, heard] = ["a: {\n  b 1\n}\n", []];
  assert.deepEqual(parse(text, { mode: "lenient", onWarning: (it) => heard.push(it) }), {
    a: { b: 1 },
  });
  assert.match(heard[0].message, /^warning\[/);
  assert.equal(heard[0].diagnostic.severity, "warning");
  fails(() => parse(text, { mode: "lenient", denyWarnings: true }), { line: 2 });
});

test("format and fix keep comments, and leave other formats alone", () => {
  assert.equal(format(fix("# Why.\nname   'api'\n")), '# Why.\nname "api"\n');
  fails(() => format("a: {\n"), { line: 1 });
  fails(() => fix("a: 1\n", { file: "app.yaml" }), { code: "usage", message: /is a yaml file/ });
});

test("wrong arguments are named", () => {
  const refuses = (act, message) => fails(act, { code: "usage", message });
  refuses(() => parse(), /the text must be a string or a Uint8Array, not undefined/);
  refuses(() => parse({}), /not an object/);
  refuses(() => parse(new ArrayBuffer(1)), /ArrayBuffer/);
  refuses(() => parse("", 0), /the options must be an object/);
  refuses(() => parse("", { allowenv: false }), /did you mean `allowEnv`/);
  refuses(() => parse("", { mode: "loose" }), /unknown mode `loose`/);
  refuses(() => parse("", { maxFileSize: -1 }), /`maxFileSize` must be a non-negative/);
  refuses(() => parse("", { maxFileSize: NaN }), /option `maxFileSize`/);
  refuses(() => parse("", { allowEnv: "no" }), /true or false/);
  refuses(() => parse("", { loader: () => "" }), /`loader` must be an object/);
  refuses(() => parse("", Object.create({ allowEnv: false })), /no inherited properties/);
  refuses(() => parse("", { file: new URL(import.meta.url) }), /not a URL/);
  refuses(() => parse("", { onWarning: true }), /must be a function/);
  assert.deepEqual(parse("a 1\n", { mode: undefined, maxAddedValues: 0 }), { a: 1 });
});

test("limits hold, and name their option", () => {
  const doubling = Array.from({ length: 60 }, (_, i) => `k${i + 1}: [(k${i}) (k${i})]\n`);
  fails(() => parse(`k0 1\n${doubling.join("")}`), { help: /limit with `maxAddedValues`$/ });
  fails(() => parse(`a: ${"[".repeat(100_000)}`), { code: /too-deep|unclosed/ });
  const deepest = nested(129);
  assert.deepEqual(parse(stringify(deepest)), deepest);
  const chain = Array.from({ length: 255 }, (_, i) => `k${i} (k${i + 1})\n`).join("");
  assert.equal(parse(`${chain}k255 7\n`).k0, 7);
});

test("tokens have their values", () => {
  const values = tokensOf(syntaxTree('"a b": [1 2.5 "\\"" true null 9007199254740993] # c\n'))
    .filter((it) => "value" in it)
    .map((it) => it.value);
  assert.deepEqual(values, ["a b", 1, 2.5, '"', true, null, 9007199254740993n]);
});

test("the tree of every fixture holds its text, and its value is that of its JSON", () => {
  let compared = 0;
  for (const folder of ["ok", "err"].map((it) => join(CHECKOUT, "test_data", it))) {
    for (const name of readdirSync(folder).filter((it) => it.endsWith(".sdcl"))) {
      const text = readFileSync(join(folder, name), "utf8");
      const tokens = tokensOf(syntaxTree(text));
      assert.equal(tokens.map((it) => it.text).join(""), text, name);
      for (const token of tokens) assert.equal(textAt(text, token.range), token.text, name);
      if (check(text).some((it) => it.severity === "error")) continue;
      const rounded = (_, it) => (typeof it === "bigint" ? Number(it) : it);
      const json = JSON.parse(convert(text, { to: "json" }));
      assert.equal(JSON.stringify(parse(text), rounded), JSON.stringify(json), name);
      compared++;
    }
  }
  assert.ok(compared > 5, `only ${compared} fixtures have a value`);
});
