// Finds the command that starts the server, and tries it.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import * as vscode from "vscode";

export interface Server {
  command: string;
  args: string[];
  /** The server reads its relative paths from here. */
  options: { cwd: string | undefined };
}

const VARIABLE = /^~(?=$|[/\\])|\$\{userHome\}|\$\{workspaceFolder(?::([^}]+))?\}/g;

/** The server that the settings name, or else the extension's own, or else the one on the PATH. */
export function findServer(context: vscode.ExtensionContext): Server {
  const settings = vscode.workspace.getConfiguration("sdcl");
  const bundled = context.asAbsolutePath(join("server", process.platform === "win32" ? "sdcl.exe" : "sdcl"));
  const path = settings.get("path", "").trim();
  const isInWorkspace =
    path.includes("${workspaceFolder") || (/[/\\]/.test(path) && !isAbsolute(expand(path)));
  // Even the user's own setting must not start a program that an untrusted folder holds.
  const isChosen = path !== "" && (vscode.workspace.isTrusted || !isInWorkspace);
  const command = isChosen ? expand(path) : existsSync(bundled) ? bundled : "sdcl";
  const args = ["lsp", ...settings.get<string[]>("args", []).map(expand)];
  // Windows looks for a program in the current folder first.
  const cwd = vscode.workspace.isTrusted ? folderNamed(undefined) : undefined;
  return { command, args, options: { cwd: cwd !== undefined && existsSync(cwd) ? cwd : homedir() } };
}

function expand(text: string): string {
  return text.replace(VARIABLE, (variable, name: string | undefined) =>
    variable.startsWith("${workspaceFolder") ? (folderNamed(name) ?? variable) : homedir(),
  );
}

/** The path of a workspace folder; with no name, of the first. */
function folderNamed(name: string | undefined): string | undefined {
  return vscode.workspace.workspaceFolders?.find((it) => name === undefined || it.name === name)?.uri.fsPath;
}

/**
 * Why the server can't be started, if it can't. The client would show several messages for that,
 * and none with the cause.
 */
export function whyUnusable({ command, args, options }: Server): Promise<string | undefined> {
  return new Promise((resolve) => {
    const child = execFile(command, args, { ...options, timeout: 30_000 }, (error, _output, complaint) => {
      const firstLine = complaint.trim().split("\n")[0];
      if (error?.code === 1) {
        // This is how a sound server ends when its input does.
        resolve(undefined);
      } else if (error?.code === "ENOENT") {
        resolve("there is no such program");
      } else {
        resolve(firstLine || (error?.message.trim() ?? "it is not the sdcl program"));
      }
    });
    child.stdin?.end();
  });
}
