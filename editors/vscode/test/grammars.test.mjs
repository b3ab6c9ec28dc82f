// Runs the TextMate grammars on the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));

const { grammars } = require("../package.json").contributes;
const registry = new textmate.Registry({
  onigLib: oniguruma,
  loadGrammar: (scope) => require(`../${grammars.find((it) => it.scopeName === scope).path}`),
});

const CLASSES = {
  "comment.line": "comment",
  "constant.character.escape": "escape",
  "constant.language": "constant",
  "constant.numeric": "number",
  "entity.name": "name",
  "invalid.illegal": "error",
  "keyword.control": "keyword",
  "keyword.operator": "operator",
  "meta.separator": "dashes",
  "storage.type": "type",
  "string.quoted": "string",
  "string.unquoted.file": "file",
  "support.type.property-name": "key",
  "support.variable.env": "env",
  "variable.other.path": "path",
  "variable.other": "variable",
};

/** Each line with its runs of one class as `‹class:text›`. */
function highlight(grammar, lines) {
  let stack = textmate.INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    const runs = [];
    for (const { startIndex, endIndex, scopes } of tokens) {
      const name = Object.entries(CLASSES).find(([scope]) => scopes.at(-1).startsWith(scope))?.[1];
      if (runs.length === 0 || runs.at(-1).name !== name) {
        runs.push({ name, text: "" });
      }
      runs.at(-1).text += line.slice(startIndex, endIndex);
    }
    return runs.map(({ name, text }) => (name && text ? `‹${name}:${text}›` : text)).join("");
  });
}

for (const [scope, file] of [
  ["source.sdcl", "../../highlighting.txt"],
  ["source.scc", "./scc.txt"],
  ["source.suzu", "./suzu.txt"],
  ["markdown.sdcl.codeblock", "./markdown.txt"],
]) {
  const grammar = await registry.loadGrammar(scope);
  const cases = readFileSync(require.resolve(file), "utf8").split(/^=== /m).slice(1);
  assert.ok(cases.length > 0);
  for (const text of cases) {
    const [name, ...marked] = text.trimEnd().split("\n");
    test(`${scope}: ${name}`, () => {
      assert.deepEqual(highlight(grammar, marked.map((line) => line.replace(/‹\w+:|›/g, ""))), marked);
    });
  }
}
