// Starts the user's own `sitar lsp` and `sitar debug --dap`, so that the editor and the command line always agree.
import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, type Executable } from 'vscode-languageclient/node';
import { registerDebugger, type Model } from './debugging.js';
import { IS_WINDOWS, findProgram } from './program.js';

let client: LanguageClient | undefined;
let restarting = Promise.resolve();

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('sitar.restartServer', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('sitar') && restart()),
    ...registerDebugger(modelOf),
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

async function modelOf(uri: string): Promise<Model | undefined> {
  await restarting;
  // The server may be down, or older than this request.
  return client?.sendRequest<Model | undefined>('sitar/model', { uri }).catch(() => undefined);
}

function server(): Executable {
  const program = findProgram();
  return {
    command: IS_WINDOWS && program.includes(' ') ? `"${program}"` : program,
    args: ['lsp'],
    options: { shell: IS_WINDOWS },
  };
}
