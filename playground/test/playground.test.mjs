// Drives the built page in Chromium. `SCREENSHOTS=FOLDER` also saves pictures of it there.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { deflateRawSync } from "node:zlib";

import { check, format } from "sdcl";
import { preview } from "vite";

import { launchChromium } from "../../bindings/js/test/chromium.mjs";

let browser, server, address;

before(async () => {
  // Not at the top of the server, where a wrong absolute path would work too.
  server = await preview({ base: "/try/", preview: { host: "127.0.0.1", port: 0 } });
  address = server.resolvedUrls.local[0];
  browser = await launchChromium();
});
after(() => Promise.all([browser?.close(), server?.close()]));

const fragmentOf = (text) => `#text=${deflateRawSync(text).toString("base64url")}`;

/** Runs `act` on a new page, which must log no error and ask no other origin for anything. */
function visit(name, { text, hash = "", ...settings }, act) {
  test(name, async () => {
    const viewport = { width: 1200, height: 720 };
    const context = await browser.newContext({ viewport, ...settings });
    const [page, faults] = [await context.newPage(), []];
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (it) => it.type() === "error" && faults.push(it.text()));
    page.on("request", (it) => it.url().startsWith(address) || faults.push(it.url()));
    await page.goto(address + (text === undefined ? hash : fragmentOf(text)));
    await page.locator("#problems li").first().waitFor();
    await act(new Playground(page), page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

class Playground {
  constructor(page) {
    this.page = page;
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async toEnd() {
    await this.page.getByRole("textbox", { name: "SDCL" }).focus();
    await this.press("Control+End");
  }

  click(name, role = "button") {
    return this.page.getByRole(role, { name, exact: true }).click();
  }

  shows(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  /** Waits for the editor to have this text. */
  async has(wanted) {
    const read = async () =>
      (await this.page.locator("#editor .cm-line").allTextContents()).join("\n");
    for (let tries = 0; tries < 100 && (await read()) !== wanted; tries++) {
      await this.page.waitForTimeout(50);
    }
    assert.equal(await read(), wanted);
  }

  async picture(name) {
    const folder = process.env.SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}

test("the examples are formatted and sound, but for the one with mistakes", () => {
  for (const name of readdirSync("examples").filter((it) => it !== "mistakes.sdcl")) {
    const text = readFileSync(join("examples", name), "utf8");
    assert.deepEqual([format(text), check(text, { loader: { var: () => "" } })], [text, []], name);
  }
});

visit("an example is shown with its value, in each format", {}, async (it, page) => {
  await it.shows("#editor .path", "db.host");
  await it.shows("#panel .row", 'db_host "db.example.com"');
  await page
    .locator("#editor .path", { hasText: "host" })
    .first()
    .hover({ position: { x: 40, y: 8 } });
  await it.shows(".hover", "The primary, never a replica.");
  await it.picture("playground");
  const lines = { YAML: "db_host: db.example.com", TOML: "[api]", JSON: '"replicas": 4' };
  for (const [tab, line] of Object.entries(lines)) {
    await it.click(tab, "tab");
    await it.shows("#panel .cm-line", line);
    await it.picture(tab);
  }
  await page.getByLabel("Example").selectOption("The basics");
  await it.shows("#panel", "18446744073709551615");
  await it.click("TOML", "tab");
  await it.shows("#panel .failure", "TOML");
  await page.getByLabel("Example").selectOption("Environments");
  await it.shows("#panel", "$API_TOKEN");
  await it.shows("#problems", "No problems.");
});

visit("each mistake of the example has a fix", {}, async (it, page) => {
  await page.getByLabel("Example").selectOption("Mistakes to fix");
  await it.shows("#problems", "db.hots");
  await it.picture("mistakes");
  for (let left = await page.locator("#problems .fix").count(); left > 0; left--) {
    await page.waitForFunction(
      (n) => document.querySelectorAll("#problems .fix").length === n,
      left,
    );
    await page.locator("#problems .fix").first().click();
  }
  await it.shows("#problems", "No problems.");
  await it.shows("#panel .row", 'backup_from "db1"');
});

visit("typing indents, completes, and shows problems and fixes", { text: "" }, async (it, page) => {
  await it.toEnd();
  await page.keyboard.type("db: {\nport 1\ntls true\nhost 'é😀'", { delay: 60 });
  await it.shows("#editor .cm-lintRange-error", "'é😀'");
  await it.press("Control+.", "Control+End", "Enter");
  await page.keyboard.type("copy (db.h");
  await it.shows(".cm-tooltip-autocomplete", "host");
  await it.picture("completion");
  // CodeMirror takes no key in the first moments of a menu.
  await page.waitForTimeout(150);
  await it.press("Enter");
  await it.has('db: {\n\tport 1\n\ttls true\n\thost "é😀"\n}\ncopy (db.host)');
  await it.shows("#panel .row", 'copy "é😀"');
});

visit(
  "describe, rename and format work by keyboard",
  { text: "a   1\nb (a)" },
  async (it, page) => {
    await it.toEnd();
    await it.press("ArrowLeft", "ArrowLeft", "Control+i");
    await it.shows(".hover", "Written on line 1.");
    await it.press("F2");
    await it.picture("rename");
    await page.keyboard.type("b\n");
    await it.shows("#status", "can't rename");
    await it.press("F2");
    await page.keyboard.type("port\n");
    await it.has("port   1\nb (port)");
    await it.press("Shift+Alt+F");
    await it.has("port 1\nb (port)\n");
    await it.press("Control+z");
    await it.has("port   1\nb (port)");

    await it.press("Escape", "Tab");
    await it.shows("[role=tab]:focus", "Value");
    await it.press("ArrowRight");
    await it.shows("#panel", "port: 1");
    await it.press("End", "Tab");
    await page.keyboard.type("$.b");
    await it.shows("#panel .count", "1 match");
  },
);

visit(
  "the syntax tree and the cursor follow each other",
  { colorScheme: "dark" },
  async (it, page) => {
    await it.click("Syntax", "tab");
    await page.locator("#editor .number", { hasText: "8443" }).click();
    await it.shows("#panel .cm-activeLine", /INTEGER \S+ "8443"/);
    await it.picture("syntax");
    await page.locator("#panel .cm-line", { hasText: '"ports"' }).click();
    await it.click("Rename");
    assert.equal(await page.getByLabel("New name").inputValue(), "ports");
  },
);

visit("brackets can be typed as in a plain editor", { text: "" }, async (it, page) => {
  await it.toEnd();
  await page.keyboard.type("# hi (a {\nbase: {\nlist: [");
  await page.waitForTimeout(300);
  await page.keyboard.type('\n"a[" 1\n]\n}\nb (ba');
  await it.shows(".cm-tooltip-autocomplete", "base");
  await page.waitForTimeout(150);
  await it.press("Tab");
  await it.has('# hi (a {\nbase: {\n\tlist: [\n\t\t"a[" 1\n\t]\n}\nb (base)');
});

const ODD = 'b 1.0\n10 -0.0\n"2\\": [" ","\ns: {\n\te: []\n}\nn 1';
visit("the value keeps its order, its floats and its folds", { text: ODD }, async (it, page) => {
  const rows = ["b 1.0", "10 -0.0", '2": [ ","', "e 0 items", "n 1"];
  assert.deepEqual(await page.locator("#panel .row").allTextContents(), rows);
  await page.locator("#panel summary").click();
  await it.toEnd();
  await page.keyboard.type("2");
  await it.shows("#panel .row", "n 12");
  assert.equal(await page.locator("#panel details[open]").count(), 0);
});

const LONG = Array.from({ length: 300 }, (_, i) => `k${i} 1`).join("\n");
visit("a pane stays where it is scrolled to", { text: LONG }, async (it, page) => {
  await it.click("JSON", "tab");
  const scroller = page.locator("#panel .cm-scroller");
  await scroller.evaluate((it) => it.scrollTo(0, it.scrollHeight));
  await it.toEnd();
  await page.keyboard.type("x");
  await it.shows("#panel .failure", "error");
  await it.press("Backspace", "2");
  await it.shows("#panel .cm-line", '"k299": 12');
  assert.ok((await scroller.evaluate((it) => it.scrollTop)) > 1000);
});

visit("a text past the limit says so", { text: "" }, async (it, page) => {
  await it.toEnd();
  await page.keyboard.insertText(`a "${"x".repeat(1 << 20)}"`);
  await it.shows("#problems", "the playground's limits are low");
  await it.click("Format");
  await it.shows("#status", /larger than the limit|too long/);
  await it.click("Copy link");
  await it.shows("#status", "too long for a link");
});

visit("a query lists its matches, or its mistake", {}, async (it, page) => {
  await it.click("Query", "tab");
  await it.shows("#panel .count", "3 matches");
  await it.picture("query");
  await it.click("api.replicas");
  await it.shows("#editor .cm-activeLine", "replicas 4");
  await page.getByLabel("JSONPath").fill("$[?");
  await it.shows("#panel .failure", "invalid-query");
});

visit("YAML, TOML and JSON are pasted", {}, async (it, page) => {
  const paste = async (text) => {
    await it.click("Paste YAML or TOML");
    await page.getByLabel("Text to convert").fill(text);
    await it.click("Convert");
  };
  await paste("a: 1\n# Why.\nb: x=y\n");
  await it.has('a 1\n# Why.\nb "x=y"\n');
  await paste("# Top.\n\n[web]\nport = 80\n");
  await it.has("# Top.\n\nweb: {\n\tport 80\n}\n");
  await paste('["a"]');
  await it.has('value: ["a"]\n');
  await paste("a: 1\n---\na: 2\n");
  await it.shows("#editor", "documents: [");
  await paste("- a=1\n");
  await it.has('value: ["a=1"]\n');
  await paste("{a: x}");
  await it.has('a "x"\n');
  await paste("a = \n");
  await it.shows("#importer .failure", "invalid-toml");
  await it.picture("paste");
});

visit("a link holds the text", { permissions: ["clipboard-read"] }, async (it, page) => {
  await it.toEnd();
  await it.press("Control+a");
  await page.keyboard.insertText('name "é😀"');
  await it.click("Copy link");
  await it.shows("#status", "The link is");
  const link = page.url();
  await page.goto(address + fragmentOf("other 1"));
  await it.has("other 1");
  await page.goto("about:blank");
  await page.goto(link);
  await it.has('name "é😀"');
});

for (const hash of [
  fragmentOf("a 1\n".repeat(99)).slice(0, -4),
  "#text=%",
  fragmentOf(" ".repeat(1e8)),
]) {
  visit(`a bad link of ${hash.length} characters says so`, { hash }, async (it) => {
    await it.shows("#status", "can't be shown");
    await it.shows("#editor", "defaults");
  });
}

const doubling = Array.from({ length: 50 }, (_, i) => `k${i + 1}: [(k${i}) (k${i})]\n`).join("");
visit("a document that explodes is stopped", { text: `k0 1\n${doubling}` }, async (it) => {
  for (const tab of ["YAML", "Query", "Value"]) {
    await it.click(tab, "tab");
    await it.shows("#panel .failure", "expansion-too-large");
  }
});

const MARKUP = "<img/src=x/onerror=alert(1)>";
const hostile = `# ${MARKUP}\n"${MARKUP}" "${MARKUP}"\nreplicas "${MARKUP}"\nb (replicas)`;
visit("a document's text is shown only as text", { text: hostile }, async (it, page) => {
  const showsText = async (selector) => {
    await it.shows(selector, "<img/src");
    assert.equal(await page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  };
  for (const tab of ["YAML", "TOML", "JSON", "Syntax", "Query", "Value"]) {
    await it.click(tab, "tab");
    await showsText("#panel");
  }
  await it.toEnd();
  await it.press("ArrowLeft", "Control+i");
  await showsText(".hover");
  await it.press("Control+Space");
  await showsText(".cm-tooltip-autocomplete");
  await it.press("Control+End");
  await page.keyboard.insertText(`\n"${MARKUP}" 2`);
  await showsText("#problems");
  await showsText("#panel .failure");
});

visit(
  "the theme follows the system, and then the choice",
  { colorScheme: "dark" },
  async (it, page) => {
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await paper(), "rgb(22, 25, 31)");
    await it.click("Dark");
    await page.reload();
    await it.shows("#editor", "defaults");
    assert.equal(await paper(), "rgb(255, 255, 255)");
  },
);

visit(
  "all of it fits a narrow screen",
  { viewport: { width: 340, height: 640 } },
  async (it, page) => {
    await it.picture("narrow");
    const controls = await page.locator("header button, header select, [role=tab], section").all();
    assert.equal(controls.length, 14);
    for (const control of controls) {
      const { x, y, width, height } = await control.boundingBox();
      assert.ok(x >= 0 && x + width <= 340.5 && y + height <= 640 && height >= 24);
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  },
);
