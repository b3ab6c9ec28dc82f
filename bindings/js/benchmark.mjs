// Measures the built package against JavaScript's TOML, JSON and YAML libraries, in one run.
// It prints Markdown tables. The data comes from the generator of the Rust benchmark.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";

import * as jsonc from "jsonc-parser";
import * as sdcl from "sdcl";
import * as toml from "smol-toml";
import * as yaml from "yaml";

const NEW_VALUE = 123_456_789;
const TARGET_SIZE = 1_500_000;
const TARGETS = { "smol-toml": 2, "jsonc-parser": 2 };
const MAX_GZIPPED = 400_000;

function generate(size) {
  const manifest = fileURLToPath(new URL("../../bench/Cargo.toml", import.meta.url));
  const cargo = ["run", "--quiet", "--locked", `--manifest-path=${manifest}`];
  const options = { maxBuffer: Infinity, stdio: ["ignore", "pipe", "inherit"] };
  const data = JSON.parse(execFileSync("cargo", [...cargo, "--", "data", `${size}`], options));
  const [json, yaml] = ["jsonc", "yaml"].map((to) => sdcl.convert(data.sdcl, { to }));
  return { ...data, jsonc: json, yaml };
}

function parsing(data) {
  const jobs = {
    sdcl: () => sdcl.parse(data.sdcl),
    "smol-toml": () => toml.parse(data.toml),
    yaml: () => yaml.parse(data.yaml),
    JSON: () => JSON.parse(data.json),
  };
  for (const job of Object.values(jobs)) {
    assert.deepEqual(structuredClone(job()), JSON.parse(data.json));
  }
  return jobs;
}

function editing(data) {
  const path = data.path_to_set;
  const jobs = {
    sdcl() {
      const doc = new sdcl.Document(data.sdcl);
      doc.set(path, NEW_VALUE);
      return doc.toString();
    },
    "jsonc-parser": () =>
      jsonc.applyEdits(data.jsonc, jsonc.modify(data.jsonc, path, NEW_VALUE, {})),
    yaml() {
      const doc = yaml.parseDocument(data.yaml);
      doc.setIn(path, NEW_VALUE);
      return doc.toString();
    },
    JSON() {
      const value = JSON.parse(data.json);
      path.slice(0, -1).reduce((section, key) => section[key], value)[path.at(-1)] = NEW_VALUE;
      return JSON.stringify(value, null, 2);
    },
  };
  const readers = { sdcl, "jsonc-parser": jsonc, yaml };
  for (const [name, reader] of Object.entries(readers)) {
    assert.deepEqual(structuredClone(reader.parse(jobs[name]())), JSON.parse(jobs.JSON()));
  }
  return jobs;
}

/**
 * Jobs take turns until each has had its time. A turn is many runs and counts by their mean, so
 * that each job pays for its own garbage, and ours for the documents that it drops later.
 */
function bestTimes(jobs, seconds) {
  const all = Object.entries(jobs).map(([name, job]) => ({ name, job, best: Infinity, spent: 0 }));
  for (let waiting = all; waiting.length > 0;) {
    const next = waiting.reduce((a, b) => (a.spent <= b.spent ? a : b));
    const start = performance.now();
    let runs = 0;
    do {
      const result = next.job();
      // A string that is made of pieces is joined only when it is read.
      if (typeof result === "string") assert.notEqual(result.charCodeAt(0), 0);
      runs++;
    } while (performance.now() - start < seconds * 100);
    const time = performance.now() - start;
    next.best = Math.min(next.best, time / runs);
    next.spent += time;
    waiting = all.filter((it) => it.spent <= seconds * 1000);
  }
  return all;
}

const digits = (number) => Number(number.toPrecision(3));
const kilobytes = (bytes) => `${Math.round(bytes / 1000).toLocaleString("en")} KB`;
const verdict = (isMet) => (isMet ? "met" : "**missed**");
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function duration(ms) {
  if (ms >= 1000) return `${digits(ms / 1000)} s`;
  return ms >= 1 ? `${digits(ms)} ms` : `${digits(ms * 1000)} µs`;
}

function heading(...names) {
  row(...names);
  row(...names.map(() => "---"));
}

function printTimes(sizes, seconds) {
  heading("work", "size", "sdcl", "against", "its time", "ratio", "target", "result");
  for (const size of sizes) {
    const data = generate(size);
    for (const [work, jobs] of Object.entries({ parse: parsing, "open, set, print": editing })) {
      const [ours, ...peers] = bestTimes(jobs(data), seconds);
      for (const { name, best } of peers) {
        const [ratio, target] = [best / ours.best, size === TARGET_SIZE && TARGETS[name]];
        const own = [work, kilobytes(Buffer.byteLength(data.sdcl)), duration(ours.best)];
        const result = target ? [`≥ ${target}×`, verdict(ratio >= target)] : ["", ""];
        row(...own, `\`${name}\``, duration(best), `${digits(ratio)}×`, ...result);
      }
    }
  }
}

function printSizes() {
  const read = (file) => readFileSync(new URL(`dist/${file}`, import.meta.url));
  const scripts = readdirSync(new URL("dist/web", import.meta.url)).filter((it) => /js$/.test(it));
  const script = Buffer.concat(scripts.map((it) => read(`web/${it}`)));
  heading("build", "its bytes", "gzipped, with all the JavaScript", "target", "result");
  for (const file of ["reader.wasm", "sdcl.wasm", "ide.wasm"]) {
    const gzipped = gzipSync(read(file), { level: 9 }).length + gzipSync(script).length;
    const result = [`≤ ${kilobytes(MAX_GZIPPED)}`, verdict(gzipped <= MAX_GZIPPED)];
    const cells = [`\`${file}\``, kilobytes(read(file).length), kilobytes(gzipped)];
    row(...cells, ...(file === "ide.wasm" ? ["", ""] : result));
  }
}

const { values } = parseArgs({
  options: {
    size: { type: "string", multiple: true, default: [`${TARGET_SIZE}`, "7000"] },
    seconds: { type: "string", default: "5" },
  },
});
printTimes(values.size.map(Number), Number(values.seconds));
console.log();
printSizes();
