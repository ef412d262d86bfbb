// Plays an editor: node editor-client.mjs SITAR MODEL. In each behavior it makes a mistake in C++, then one in Sitar,
// and then mends it. Prints the milliseconds until each edit's diagnostics, which must be the right ones.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

/** Long enough to start a check of the whole model, with which the next edits then compete. */
const PAUSE_MILLISECONDS = 400;
const EDITS = [
  [' $misspelt++;$;', /misspelt/],
  [' wait until;', /expected/],
  ['', /^$/],
];

const [program, file] = process.argv.slice(2);
const [uri, text] = [pathToFileURL(file).href, fs.readFileSync(file, 'utf8')];
const started = performance.now();
const server = spawn(process.execPath, [program, 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();
let version = 0;

async function timeUntilDiagnostics(method, params, expected, start = performance.now()) {
  const diagnostics = await new Promise((resolve) => {
    connection.onNotification('textDocument/publishDiagnostics', (report) => {
      if (report.uri === uri && report.version === version) resolve(report.diagnostics);
    });
    void connection.sendNotification(method, params);
  });
  const milliseconds = performance.now() - start;
  const errors = diagnostics.filter(({ severity }) => severity === 1);
  assert.match(errors.map(({ message }) => message).join('\n'), expected);
  return milliseconds;
}

await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
await connection.sendNotification('initialized', {});
const textDocument = { uri, languageId: 'sitar', version, text };
const opening = await timeUntilDiagnostics('textDocument/didOpen', { textDocument }, /^$/, started);
const edits = [];
for (const match of text.matchAll(/^ *behavior$/gm)) {
  await sleep(PAUSE_MILLISECONDS);
  const end = match.index + match[0].length;
  for (const [typed, expected] of EDITS) {
    const contentChanges = [{ text: text.slice(0, end) + typed + text.slice(end) }];
    const params = { textDocument: { uri, version: ++version }, contentChanges };
    edits.push(await timeUntilDiagnostics('textDocument/didChange', params, expected));
  }
}
// A save asks only for the check of the whole model. The first lets those before it finish.
const save = () => timeUntilDiagnostics('textDocument/didSave', { textDocument: { uri } }, /^$/);
await save();
const whole = await save();
await connection.sendRequest('shutdown');
await connection.sendNotification('exit');
console.log(JSON.stringify({ opening, edits, whole }));
