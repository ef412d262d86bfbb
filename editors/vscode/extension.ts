// Starts the user's own `sitar lsp`, so that the editor and the command line always agree.
import fs from 'node:fs';
import path from 'node:path';
import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, type Executable } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;
let restarting = Promise.resolve();

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('sitar.restartServer', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('sitar') && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  // One that never started can't be stopped.
  await client?.dispose().catch(() => {});
  client = undefined;
}

function restart(): Promise<void> {
  return (restarting = restarting.then(deactivate).then(start));
}

async function start(): Promise<void> {
  if (!workspace.isTrusted) return;
  const documentSelector = [
    { language: 'sitar' },
    // So that the server sees a header before it is saved.
    { language: 'cpp', scheme: 'file' },
    { language: 'c', scheme: 'file' },
  ];
  client = new LanguageClient('sitar', 'Sitar', server(), { documentSelector });
  await client.start().catch(() => {
    void window.showErrorMessage("Can't start 'sitar lsp'. Install the package sitar-wasm, or set sitar.path.");
  });
}

function server(): Executable {
  const isWindows = process.platform === 'win32';
  const local = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => path.join(uri.fsPath, 'node_modules', '.bin', isWindows ? 'sitar.cmd' : 'sitar'))
    .find((file) => fs.existsSync(file));
  const program = workspace.getConfiguration('sitar').get<string>('path') || (local ?? 'sitar');
  // On Windows npm installs a batch file, which only a shell can start.
  return {
    command: isWindows && program.includes(' ') ? `"${program}"` : program,
    args: ['lsp'],
    options: { shell: isWindows },
  };
}
