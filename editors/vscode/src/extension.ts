// Starts `sdcl lsp`, hands it the settings, and starts it again when the user asks or names another program.

import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient } from "vscode-languageclient/node";

const LANGUAGES = ["sdcl", "scc", "suzu"];

let client: LanguageClient | undefined;
// Starts and stops take turns, so that two quick restarts leave one server.
let turn: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel("SDCL", { log: true });
  const restart = (): Promise<void> => (turn = turn.then(stop).then(() => start(outputChannel)));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("sdcl.restartServer", restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("sdcl.path")) {
        await restart();
      } else if (change.affectsConfiguration("sdcl") && client?.isRunning()) {
        await client.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
      }
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return turn.then(stop);
}

function settings(): { sdcl: unknown } {
  return { sdcl: vscode.workspace.getConfiguration().get("sdcl") };
}

async function start(outputChannel: vscode.LogOutputChannel): Promise<void> {
  const command = vscode.workspace.getConfiguration("sdcl").get("path", "").trim() || "sdcl";
  const documentSelector = LANGUAGES.flatMap((language) => [
    { language, scheme: "file" },
    { language, scheme: "untitled" },
  ]);
  client = new LanguageClient(
    "sdcl",
    "SDCL",
    { command, args: ["lsp"] },
    { documentSelector, outputChannel, initializationOptions: settings },
  );
  try {
    await client.start();
  } catch (error) {
    void vscode.window.showErrorMessage(
      `Can't start "${command} lsp": ${String(error)}. Install sdcl, or set "sdcl.path".`,
    );
  }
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
