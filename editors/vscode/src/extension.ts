// Starts `sdcl lsp`, hands it the settings, and starts it again when the user asks or names another program.

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  LanguageClient,
} from "vscode-languageclient/node";

import { findServer, whyUnusable } from "./server";

const LANGUAGES = ["sdcl", "scc", "suzu"];

let client: LanguageClient | undefined;
// Starts and stops take turns, so that two quick restarts leave one server.
let turn: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel("SDCL", { log: true });
  const restart = (): Promise<void> =>
    (turn = turn.then(stop).then(() => start(context, outputChannel).catch(complain)));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("sdcl.restartServer", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("sdcl.path") || change.affectsConfiguration("sdcl.args")) {
        await restart();
      } else if (change.affectsConfiguration("sdcl") && client?.isRunning()) {
        await client.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
      }
    }),
    // VS Code watches only the workspace's folders, and a schema may be elsewhere.
    vscode.workspace.onDidSaveTextDocument(async ({ uri }) => {
      if (client?.isRunning() && !vscode.workspace.getWorkspaceFolder(uri)) {
        await client.sendNotification(DidChangeWatchedFilesNotification.type, {
          changes: [{ uri: uri.toString(), type: FileChangeType.Changed }],
        });
      }
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return turn.then(stop);
}

/** A mode that the user has not set is left out, so that a flag in `sdcl.args` can choose it. */
function settings(): { sdcl: unknown } {
  const all = vscode.workspace.getConfiguration("sdcl");
  const ifSet = (name: string): unknown => {
    const found = all.inspect(name);
    return (found?.workspaceValue ?? found?.globalValue) === undefined ? null : all.get(name);
  };
  const sdcl = vscode.workspace.getConfiguration().get<object>("sdcl");
  return { sdcl: { ...sdcl, mode: ifSet("mode"), denyWarnings: ifSet("denyWarnings") } };
}

async function start(context: vscode.ExtensionContext, outputChannel: vscode.LogOutputChannel): Promise<void> {
  const server = findServer(context);
  const why = await whyUnusable(server);
  if (why !== undefined) {
    throw new Error(`Can't start "${[server.command, ...server.args].join(" ")}": ${why}`);
  }
  const documentSelector = LANGUAGES.flatMap((language) => [
    { language, scheme: "file" },
    { language, scheme: "untitled" },
  ]);
  client = new LanguageClient("sdcl", "SDCL", server, {
    documentSelector,
    outputChannel,
    initializationOptions: settings,
  });
  // The client has shown its own message for whatever fails from here on.
  await client.start().catch(() => undefined);
}

function complain(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  void vscode.window.showErrorMessage(message, "Open Settings").then(async (choice) => {
    if (choice !== undefined) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "sdcl.");
    }
  });
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  if (old?.isRunning()) {
    // A server that doesn't answer is killed, and must not block the next one.
    await old.stop().catch((error: unknown) => {
      old.error("The server did not stop in time", error, false);
    });
  }
}
