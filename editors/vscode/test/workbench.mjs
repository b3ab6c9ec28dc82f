// Starts VS Code's workbench, as code-server, with the packed extension and nothing else installed.

import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, URL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";

const DIST = fileURLToPath(new URL("../../../target/dist", import.meta.url));
const PATIENCE = 60_000;
const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.enabled": false,
  "telemetry.telemetryLevel": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

function onPath(program) {
  const found = process.env.PATH.split(delimiter).map((it) => join(it, program)).find(existsSync);
  if (!found) throw new Error(`put \`${program}\` on the PATH`);
  return found;
}

/** Waits until `read` gives `expected`, or passes it if that is a function. It repeats `ask` now and then. */
export async function eventually(read, expected, ask) {
  const deadline = Date.now() + PATIENCE;
  for (let round = 0; ; round++) {
    if (round % 60 === 0) await ask?.();
    const found = await read();
    if (typeof expected === "function" ? expected(found) : isDeepStrictEqual(found, expected)) return found;
    if (Date.now() > deadline) throw new Error(`expected ${JSON.stringify(expected) ?? expected}, found ${JSON.stringify(found)}`);
    await sleep(50);
  }
}

export class Workbench {
  home = mkdtempSync(join(tmpdir(), "sdcl-"));
  #server;
  #browser;

  /** Opens a folder that has these files. */
  async start(files) {
    Object.entries(files).forEach(([name, text]) => this.write(name, text));
    this.write("../.local/share/code-server/User/settings.json", JSON.stringify(SETTINGS));
    const program = onPath("code-server");
    const env = { HOME: this.home, PATH: `${dirname(program)}:/usr/bin:/bin`, EXTENSIONS_GALLERY: "{}" };
    const packed = readdirSync(DIST).find((it) => it.endsWith(".vsix"));
    const extensions = ["--extensions-dir", join(this.home, "extensions")];
    execFileSync(program, [...extensions, "--install-extension", join(DIST, packed)], { env });
    const flags = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check"];
    this.#server = spawn(program, [...extensions, ...flags, "--disable-proxy"], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    let address;
    createInterface(this.#server.stdout).on("line", (line) => (address ??= /http:\/\/127[\d.:]+/.exec(line)?.[0]));
    await eventually(() => address, Boolean);

    const executablePath = process.env.CHROMIUM ?? onPath("chromium");
    this.#browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    this.page = await this.#browser.newPage({ viewport: { width: 1100, height: 640 }, serviceWorkers: "block" });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.route((url) => url.origin !== address, (route) => route.abort());
    await this.page.goto(`${address}/?folder=${this.path("")}`);
    await this.page.waitForSelector(".explorer-item");
  }

  async stop() {
    await this.#browser?.close();
    if (this.#server) process.kill(-this.#server.pid, "SIGKILL");
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  path(name) {
    return join(this.home, "project", name);
  }

  write(name, text) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 30 });
  }

  /** Types into the box that opens files and runs commands, and takes the row that has `label`. */
  async #pick(text, label) {
    await this.press("Control+P");
    await this.page.fill(".quick-input-box input:focus", text);
    await this.page.waitForSelector(`.quick-input-list .monaco-list-row.focused:has-text("${label}")`);
    await this.press("Enter");
    await this.page.waitForSelector(".quick-input-widget", { state: "hidden" });
  }

  run(command) {
    return this.#pick(`>${command}`, command);
  }

  async open(name, line = 1, column = 1) {
    const label = name.split("/").at(-1);
    await this.#pick(`${this.path(name)}:${line}:${column}`, label);
    await this.page.waitForSelector(`.tab.active:has-text("${label}")`);
    await this.page.waitForSelector(`.statusbar :text("Ln ${line}, Col")`);
    await this.page.waitForSelector(".editor-instance .monaco-editor.focused");
  }

  async save() {
    await this.page.waitForSelector(".tab.active.dirty");
    await this.press("Control+S");
    await this.page.waitForSelector(".tab.active:not(.dirty)");
  }

  /** The text of each visible element that `selector` finds. */
  async texts(selector) {
    const texts = await this.page.locator(`${selector}:visible`).allInnerTexts();
    return texts.map((it) => it.replaceAll("\u00A0", " ").trim());
  }

  suggestions() {
    return this.texts(".suggest-widget.visible .monaco-list-row .label-name");
  }

  /** How many errors the status bar counts. */
  async errors() {
    return Number((await this.texts("#status\\.problems"))[0]?.split(/\s+/)[0]);
  }

  /** The colour of the first piece of the editor's text that is just `text`. */
  colourOf(text) {
    return this.page.locator(".editor-instance .view-line > span > span").evaluateAll((pieces, text) => {
      const piece = pieces.find((it) => it.textContent.trim() === text);
      return piece?.ownerDocument.defaultView.getComputedStyle(piece).color;
    }, text);
  }

  async screenshot(name) {
    const folder = process.env.SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}
