// Installs the tarball into an empty project, and uses it in Node.js, TypeScript and a browser.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { after, before, test } from "node:test";

import * as vite from "vite";

import { launchChromium } from "./chromium.mjs";
import { CHECKOUT, folderWith } from "./support.mjs";

const PACKAGE = join(CHECKOUT, "bindings/js");
const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json")));
const TARBALL = join(CHECKOUT, `target/dist/sdcl-${version}.tgz`);

const NAMES = "{ parse, stringify, format, check, convert, Document }";
const USE = `
  const doc = new Document(format(convert("a: 1", { from: "yaml" })));
  doc.set("b", check(stringify(parse("a 1"))).length);
  const result = doc.toString();`;
const RESULT = "a 1\nb 0\n";

const project = folderWith({ "package.json": '{ "private": true }' });
const write = (name, text) => writeFileSync(join(project, name), text);
const run = (program, ...args) => execFileSync(program, args, { cwd: project, encoding: "utf8" });
const node = (...args) => run(process.execPath, ...args);
let browser;

before(async () => {
  run("npm", "install", "--offline", "--no-audit", TARBALL);
  browser = await launchChromium();
});
after(() => browser?.close());

test("it works at once in Node.js, by import and by require", () => {
  write("a.mjs", `import ${NAMES} from "sdcl"; ${USE} process.stdout.write(result);`);
  write("a.cjs", `const ${NAMES} = require("sdcl"); ${USE} process.stdout.write(result);`);
  assert.equal(node("a.mjs"), RESULT);
  // Before 20.19, Node.js can't `require` an ES module.
  assert.equal(node("--no-experimental-require-module", "a.cjs"), RESULT);
});

test("import and require give one module, which takes in the editor's features late", () => {
  const code = `
    import { createRequire } from "node:module";
    import { Document, init, SdclError } from "sdcl";
    await init();
    const doc = new Document("a 1");
    const { Workspace } = await import("sdcl/ide");
    const { nodeLoader } = await import("sdcl/node");
    const found = new Workspace({ loader: nodeLoader }).workspaceSymbols("a");
    console.log(createRequire(import.meta.url)("sdcl").SdclError === SdclError, found, doc.get("a"));`;
  write("b.mjs", code);
  assert.equal(node("b.mjs"), "true [] 1\n");
});

test("init takes the WebAssembly from elsewhere, if that is the build that is needed", () => {
  const code = `
    const { init, Workspace } = require("sdcl/ide");
    const load = (wasm) => init({ wasm }).then(() => new Workspace().workspaceSymbols(""), (it) => it.code);
    const bytes = require("node:fs").readFileSync(require.resolve("sdcl/ide.wasm"));
    load(require.resolve("sdcl/sdcl.wasm")).then(async (it) => console.log(it, await load(bytes)));`;
  write("b.cjs", code);
  assert.equal(node("b.cjs"), "io []\n");
});

test("its types serve modules, CommonJS and bundlers", () => {
  const code = `
    import { Document, parse, SdclError, type TextEdit } from "sdcl";
    import { Workspace } from "sdcl/ide";
    import { nodeLoader } from "sdcl/node";
    interface Config { port: number }
    const doc = new Document("", { loader: nodeLoader });
    export const edits: TextEdit[] = doc.modify((config: Config) => config.port++);
    export const port: number = parse<Config>("").port;
    export const lineOf = (it: unknown) => (it instanceof SdclError ? it.line : undefined);
    export const hover: string | undefined = new Workspace().hover("a", 0)?.value;
    // @ts-expect-error There is no such mode.
    parse("", { mode: "loose" });`;
  const files = ["c.mts", "c.cts"];
  for (const file of files) write(file, code);
  const tsc = [join(PACKAGE, "node_modules/typescript/bin/tsc"), "--strict", "--noEmit"];
  // A program for Node.js has no types of the browser.
  assert.equal(node(...tsc, "--module", "node16", "--lib", "es2022", ...files), "");
  assert.equal(node(...tsc, "--module", "preserve", "--target", "es2022", "c.mts"), "");
});

/** Opens a page whose script sets `result`. Returns that, and the WebAssembly that was fetched. */
async function visit(url) {
  const [page, fetched] = [await browser.newPage(), []];
  page.on("request", (it) => fetched.push(basename(new URL(it.url()).pathname)));
  const failure = page.waitForEvent("pageerror").then((error) => Promise.reject(error));
  await page.goto(url);
  const result = await Promise.race([page.waitForFunction("globalThis.result"), failure]);
  const builds = fetched.filter((it) => it.endsWith(".wasm")).map((it) => /^[a-z]+/.exec(it)[0]);
  return [await result.jsonValue(), ...builds];
}

/** Like many a static server, it knows no type for WebAssembly. */
async function visitStatic(path) {
  const types = { ".html": "text/html", ".js": "text/javascript" };
  const server = createServer(async (request, response) => {
    const content = await readFile(join(project, request.url)).catch(() => undefined);
    response.writeHead(content ? 200 : 404, { "Content-Type": types[extname(request.url)] ?? "" });
    response.end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    return await visit(`http://127.0.0.1:${server.address().port}/${path}`);
  } finally {
    server.close().closeAllConnections();
  }
}

function writePage(script, head = "") {
  const module = `<script type="module">${script}; globalThis.result = result;</script>`;
  write("index.html", `<!doctype html>${head}${module}`);
}

const WHOLE = `import { init } from "sdcl"; import ${NAMES} from "sdcl"; await init(); ${USE}`;
const IMPORT_MAP = /<script type="importmap">.*?<\/script>/s.exec(
  readFileSync(join(CHECKOUT, "docs/guides/javascript.md"), "utf8"),
)[0];
const VITE = { root: project, base: "./", configFile: false, logLevel: "silent" };

test("it works in a browser with no bundler", async () => {
  writePage(WHOLE, IMPORT_MAP);
  assert.deepEqual(await visitStatic("index.html"), [RESULT, "sdcl"]);
});

test("a browser is told when it must await init, and may try again", async () => {
  const script = `
    import { init, parse } from "sdcl";
    const reasonOf = async (act) => { try { await act(); } catch (error) { return error.reason; } };
    const result = [await reasonOf(() => parse("")), await reasonOf(() => init({ wasm: "/none" }))];
    await Promise.all([init(), init()]);
    const { Workspace } = await import("sdcl/ide");
    result.push(await reasonOf(() => new Workspace()), parse("a 1").a);
    await init();
    result.push(new Workspace().workspaceSymbols("a").length)`;
  writePage(script, IMPORT_MAP);
  const [[early, missing, late, ...results], ...builds] = await visitStatic("index.html");
  assert.match(early, /`await init\(\)` first/);
  assert.match(missing, /from \/none.*404/);
  assert.match(late, /after importing `sdcl\/ide`/);
  assert.deepEqual([...results, ...builds], [1, 0, "sdcl", "ide"]);
});

test("it works with Vite's server", async () => {
  writePage(WHOLE);
  const server = await vite.createServer({ ...VITE, server: { host: "127.0.0.1", port: 0 } });
  try {
    assert.deepEqual(await visit((await server.listen()).resolvedUrls.local[0]), [RESULT, "sdcl"]);
  } finally {
    await server.close();
  }
});

test("a page that Vite has built loads only the build that it has a use for", async () => {
  const built = async (script) => {
    writePage(script);
    await vite.build(VITE);
    return visitStatic("dist/index.html");
  };
  const start = 'import { init, parse } from "sdcl"; await init();';
  write("lazy.js", `import ${NAMES} from "sdcl"; ${USE} export default result;`);
  const lazy = 'const result = (await import("./lazy.js")).default';
  const ide = 'import { Workspace } from "sdcl/ide"; const result = new Workspace().folds.name';
  assert.deepEqual(await built(WHOLE), [RESULT, "sdcl"]);
  assert.deepEqual(await built(`${start} const result = parse("a 1")`), [{ a: 1 }, "reader"]);
  assert.deepEqual(
    await built(
      `${start} setTimeout(async () => { ${lazy}; globalThis.result = result; }); let result`,
    ),
    [RESULT, "sdcl"],
  );
  assert.deepEqual(await built(`${start} ${ide}`), ["folds", "ide"]);
});
