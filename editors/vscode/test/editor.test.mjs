// Drives the packed extension in VS Code. `SCREENSHOTS=FOLDER` also saves pictures of it there.

import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import process from "node:process";
import { after, before, test } from "node:test";

import { eventually, Workbench } from "./workbench.mjs";

const SCHEMA = {
  required: ["name"],
  properties: {
    name: { type: "string" },
    level: {
      type: "string",
      enum: ["quiet", "normal", "loud"],
      enumDescriptions: ["Errors only.", "Errors and warnings.", "Every request."],
      default: "normal",
      markdownDescription: "How much the service **logs**.",
    },
    workers: { type: "integer", default: 16 },
    verbose: { type: "boolean", deprecationMessage: "Use level." },
  },
};
const SETTINGS = { "editor.formatOnSave": true, "sdcl.schemas": { "*.service.sdcl": "service.schema.json" } };

const code = new Workbench();
const configure = (more) => code.write(".vscode/settings.json", JSON.stringify({ ...SETTINGS, ...more }));

before(() =>
  code.start({
    ".vscode/settings.json": JSON.stringify(SETTINGS),
    "service.schema.json": JSON.stringify(SCHEMA),
    "base.sdcl": '# Keep max_connections > 10, as *.conf does.\ndatabase: {\n\thost "db"\n\tport 5432\n}\n',
    "app.sdcl": "debug True\nport .[base.sdcl].(database.port)\n",
    "worker.sdcl": "host .[base.sdcl].(database.host)\n",
    "web.service.sdcl": '# The public site.\nname "web"\nbanner "Say \\"hello\\" first"\ndb: {\n\t.[base.sdcl].(database)\n\tport 6432\n}\n',
    "typed.sdcl": "",
    "notes.md": "plain\n\n```sdcl\nport 80\n```\n",
    "hosts.scc": 'if eu { host : "a"; port : 80 }\n',
    "table.suzu": "Port: 80\nName: \"a\"\n",
    "../shared/outside.json": "{}",
  }),
);
after(() => code.stop());

let hasFailed = false;

/** Each step goes on from the one before, and leaves a picture of how it ended. */
function step(name, act) {
  test(name, async (t) => {
    if (hasFailed) return t.skip("a step before it has failed");
    try {
      await act();
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      await code.screenshot(name.replaceAll(/\W+/g, "-"));
    }
  });
}

const hover = () => code.run("Show or Focus Hover");

async function typeAndSuggest(text, expected) {
  await code.type(text);
  await eventually(() => code.suggestions(), expected);
}

async function pickFix(title) {
  const offered = () => code.texts(".action-widget .monaco-list-row.focused .title");
  // VS Code drops the request if diagnostics come meanwhile.
  await eventually(offered, [title], () => code.press("Control+."));
  await code.press("Enter");
  await code.page.waitForSelector(".action-widget", { state: "hidden" });
}

step("a diagnostic and its fix", async () => {
  await code.open("app.sdcl", 1, 8);
  await eventually(() => code.errors(), 1);
  await pickFix("Write `true`");
  await eventually(() => code.errors(), 0);
  await code.save();
  assert.equal(code.read("app.sdcl"), "debug true\nport .[base.sdcl].(database.port)\n");
});

step("Enter after a value or a bracket starts a new line", async () => {
  await code.open("typed.sdcl");
  await code.type("a ");
  // The blank asks the server too. No menu opens while that is awaited, unless the cursor leaves.
  await code.press("Home");
  await code.press("End");
  await typeAndSuggest("tr", ["true"]);
  await code.type("ue\nb false\nc null\nd: {\ne: [\n1");
  await code.save();
  assert.equal(code.read("typed.sdcl"), "a true\nb false\nc null\nd: {\n\te: [\n\t\t1\n\t]\n}\n");
});

step("a path is completed from another file", async () => {
  await code.open("app.sdcl", 3);
  await typeAndSuggest("host .[base.sdcl].(database.", ["host", "port"]);
  await typeAndSuggest("h", ["host"]);
  await code.press("Enter");
  await code.save();
  assert.match(code.read("app.sdcl"), /^host \.\[base\.sdcl\]\.\(database\.host\)$/m);
});

step("hover shows a comment as it is written", async () => {
  await code.open("app.sdcl", 2, 22);
  const shown = await eventually(() => code.texts(".monaco-hover"), (it) => it[0]?.includes("Keep"), hover);
  assert.match(shown[0], /port 5432[^]*Keep max_connections > 10, as \*\.conf does\./);
});

step("a change that breaks a closed file is reported", async () => {
  await code.run("View: Close All Editors");
  await code.open("base.sdcl", 3, 6);
  await code.type("name");
  await code.run("Problems: Focus on Problems View");
  await eventually(() => code.texts(".markers-panel .label-name"), ["app.sdcl", "worker.sdcl"]);
});

step("a key is completed, and then its values are offered", async () => {
  await code.open("web.service.sdcl", 8);
  await typeAndSuggest("lev", ["level"]);
  await code.press("Enter");
  await eventually(() => code.suggestions(), ['"normal"', '"quiet"', '"loud"']);
  await code.screenshot("editors");
  await code.press("Enter");
  await code.save();
  assert.match(code.read("web.service.sdcl"), /^level "normal"$/m);
  await code.open("base.sdcl");
  await code.run("File: Revert File");
  await eventually(() => code.errors(), 0);
});

step("Enter keeps a number that is the start of the default", async () => {
  await code.open("web.service.sdcl", 9);
  await typeAndSuggest("workers ", ["16"]);
  await typeAndSuggest("1", []);
  await code.press("Enter");
  await code.save();
  assert.match(code.read("web.service.sdcl"), /^workers 1$/m);
});

step("hover shows what the schema says", async () => {
  await code.open("web.service.sdcl", 8, 2);
  await eventually(() => code.texts(".monaco-hover strong"), ["logs"], hover);
  assert.match((await code.texts(".monaco-hover"))[0], /Type: string\s+Default: "normal"/);
});

step("a string's escapes have a colour of their own", async () => {
  await code.press("Escape");
  // Only the server's tokens give a file's name another colour than a string, so this waits for them.
  const string = await eventually(() => code.colourOf("hello"), Boolean);
  await eventually(() => code.colourOf("base.sdcl"), (it) => it && it !== string);
  assert.notEqual(await eventually(() => code.colourOf('\\"'), Boolean), string);
});

step("a schema's fault is repaired", async () => {
  await code.open("web.service.sdcl", 8, 9);
  await code.type("x");
  await code.press("Escape");
  await eventually(() => code.errors(), 1);
  await pickFix('Change to `"normal"`');
  await eventually(() => code.errors(), 0);
  await code.save();
});

step("a rename reaches closed files", async () => {
  await code.open("base.sdcl", 2, 3);
  await code.press("F2");
  await code.page.fill(".rename-input:focus", "store");
  await code.press("Enter");
  await eventually(() => code.read("worker.sdcl"), "host .[base.sdcl].(store.host)\n");
  await eventually(() => code.read("base.sdcl"), (it) => it.includes("\nstore: {"));
  await eventually(() => code.errors(), 0);
});

step("a save formats", async () => {
  await code.open("worker.sdcl", 2);
  await code.type("ports:   [ 1    2");
  await code.save();
  assert.equal(code.read("worker.sdcl"), "host .[base.sdcl].(store.host)\nports: [1 2]\n");
});

step("a schema outside the folder counts when it is saved", async () => {
  code.write("far.sdcl", "#:schema ../shared/outside.json\n");
  await code.open("../shared/outside.json", 1, 2);
  await code.type('"not": true');
  await code.save();
  await eventually(() => code.errors(), 1);
  await code.press("Control+A");
  await code.type("true");
  await code.save();
  await eventually(() => code.errors(), 0);
});

step("Markdown's blocks, SCC and Suzu are highlighted", async () => {
  await code.open("base.sdcl");
  const number = await eventually(() => code.colourOf("5432"), Boolean);
  for (const name of ["notes.md", "hosts.scc", "table.suzu"]) {
    await code.open(name);
    await eventually(() => code.colourOf("80"), number);
    await code.screenshot(name);
  }
});

step("the settings name a program and its arguments", async () => {
  const [script, log] = [code.path("../bin/logged"), code.path("../arguments")];
  code.write("../bin/logged", `#!/bin/sh\necho "$@" >"${log}"\nexec "${process.env.SDCL}" "$@"\n`);
  chmodSync(script, 0o755);
  code.write("loose.sdcl", "a 1 # A fault of layout.\nb True\n");
  await eventually(() => code.errors(), 2);
  configure({ "sdcl.path": "~/bin/logged", "sdcl.args": ["--lenient", "--root", "${workspaceFolder}/.."] });
  await eventually(() => code.errors(), 1);
  assert.ok(existsSync(log));
  assert.equal(readFileSync(log, "utf8"), `lsp --lenient --root ${code.path("")}/..\n`);
});

for (const [name, settings, cause] of [
  ["a missing server", { "sdcl.path": "${workspaceFolder}/nothing" }, /project\/nothing lsp": there is no such program/],
  ["a wrong argument", { "sdcl.args": ["--bogus"] }, /unexpected argument '--bogus'/],
]) {
  step(`${name} gives one message`, async () => {
    const messages = () => code.texts(".notification-list-item-message");
    await code.run("Notifications: Clear All Notifications");
    configure(settings);
    await eventually(messages, (it) => it.length > 0);
    // Any other message would have come before the next server has reported.
    await eventually(() => code.errors(), 0);
    configure({});
    await eventually(() => code.errors(), 2);
    await code.run("Notifications: Show Notifications");
    const shown = await eventually(() => code.texts(".notifications-center .notification-list-item-message"), (it) => it.length > 0);
    assert.equal(shown.length, 1, shown.join("\n"));
    assert.match(shown[0], cause);
  });
}
