import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createMessageConnection, ErrorCodes } from 'vscode-languageserver/node';
import { project } from '../host/project.js';

const { start } = project();
const INITIALIZE = { processId: process.pid, rootUri: null, capabilities: {} };
const textDocument = { uri: 'untitled:1', languageId: 'sitar', version: 1, text: 'module Top end module' };

function connect() {
  const server = start('lsp');
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  return { connection, ended: once(server, 'exit') };
}

test('the server answers only between initialize and shutdown', async () => {
  const { connection, ended } = connect();
  const symbols = () => connection.sendRequest('textDocument/documentSymbol', { textDocument });
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  for (const request of [symbols(), connection.sendRequest('shutdown')].map((each) => each.catch((error) => error)))
    expect(await request).toMatchObject({ code: ErrorCodes.ServerNotInitialized });

  await connection.sendRequest('initialize', INITIALIZE);
  // The document was opened too early to count.
  expect(await symbols()).toEqual([]);
  const invalid = { code: ErrorCodes.InvalidRequest };
  await expect(connection.sendRequest('initialize', INITIALIZE)).rejects.toMatchObject(invalid);

  await connection.sendRequest('shutdown');
  await expect(symbols()).rejects.toMatchObject(invalid);
  await expect(connection.sendRequest('shutdown')).rejects.toMatchObject(invalid);
  await connection.sendNotification('exit');
  expect(await ended).toEqual([0, null]);
});

test('an exit before initialize gives exit code 1', async () => {
  const { connection, ended } = connect();
  await connection.sendNotification('exit');
  expect(await ended).toEqual([1, null]);
});
