// The package's messages, as a visitor of this page can follow them.

import { SdclError } from "sdcl";

import { element } from "./dom.js";

/** The package's advice names its own functions and options. */
export function adviceOf(help: string): string {
  return help
    .replace("use `convert`", "use the button “Paste YAML or TOML”")
    .replace("run `format`", "use the button “Format”")
    .replace(/, or use `mode: "lenient"` to accept it/, "")
    .replace(", or raise the limit", "; raise the limit")
    .replace(/raise the limit with `(max\w+|new Query.*)`/, "the playground's limits are low");
}

/** All of an error, with the lines that it quotes. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^ *= help: .*/gm, adviceOf);
}

/** The same in one line. */
export function reasonOf(error: unknown): string {
  return error instanceof SdclError ? error.reason : messageOf(error);
}

/** Sets what stands in backquotes as code. */
export function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, at) => (at % 2 ? element("code", "", part) : part));
}
