// An editor's side of the protocol, talking to a real `sitar lsp`.
import { once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { createMessageConnection, type Diagnostic, type MessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { project } from '../host/project.js';

export const CURSOR = '‸';

const CAPABILITIES = {
  textDocument: { hover: { contentFormat: ['markdown'] }, documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
};

/** One server for a file's tests, since each start reads the library. */
export function editor(files: Record<string, string> = {}) {
  const { at, save, start } = project(files);
  const uriOf = (name: string) => (name.includes(':') ? name : pathToFileURL(at(name)).href);
  const open = new Map<string, { version: number; text: string }>();
  const published = new Map<string, { version?: number; diagnostics: Diagnostic[] }[]>();
  const complaints: string[] = [];
  let server: ReturnType<typeof start>;
  let connection: MessageConnection;

  beforeAll(async () => {
    server = start('lsp --stdio');
    connection = createMessageConnection(server.stdout, server.stdin);
    connection.onNotification('window/logMessage', ({ message }) => void complaints.push(message));
    connection.onNotification('textDocument/publishDiagnostics', (params) => {
      published.set(params.uri, [...(published.get(params.uri) ?? []), params]);
    });
    connection.listen();
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: CAPABILITIES });
    await connection.sendNotification('initialized', {});
  });
  afterEach(() => expect(complaints.splice(0)).toEqual([]));
  afterAll(async () => {
    const ended = once(server, 'exit');
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    expect(await ended).toEqual([0, null]);
  });

  let versions = 0;
  const notify = (method: string, params: object) => void connection.sendNotification(method, params);

  /** Opens the document, or sends the smallest edit that gives it this text. */
  function type(name: string, text: string) {
    const [uri, version, before] = [uriOf(name), ++versions, open.get(name)?.text];
    open.set(name, { version, text });
    if (before === undefined)
      return notify('textDocument/didOpen', {
        textDocument: { uri, version, text, languageId: /\.h$/.test(name) ? 'cpp' : 'sitar' },
      });
    const shorter = Math.min(before.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shorter && before[head] === text[head]) head++;
    while (head + tail < shorter && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const range = { start: positionIn(before, head), end: positionIn(before, before.length - tail) };
    const contentChanges = [{ range, text: text.slice(head, text.length - tail) }];
    notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  function close(name: string) {
    open.delete(name);
    notify('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
  }

  /** Each set of diagnostics that has come for the document's present text, or for a file that isn't open. */
  const reports = (name: string): Diagnostic[][] =>
    (published.get(uriOf(name)) ?? [])
      .filter(({ version }) => version === open.get(name)?.version)
      .map(({ diagnostics }) => diagnostics);

  const brief = ({ range: { start }, severity, message }: Diagnostic) =>
    `${start.line + 1}:${start.character + 1} ${severity === 1 ? 'error' : 'warning'}: ${message}`;
  const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 50_000, interval: 10 });

  return {
    at,
    save,
    type,
    close,
    closeAll: () => [...open.keys()].forEach(close),
    notify,
    reports,
    eventually,
    /** The first report is the quick check's. */
    expectAtOnce: (name: string) => eventually(() => reports(name).at(0)?.map(brief)),
    expectInTheEnd: (name: string) => eventually(() => reports(name).at(-1)?.map(brief)),
    /** Types the text, and asks at its cursor, if it has one. */
    ask<Answer>(method: string, name: string, marked: string, more = {}): Promise<Answer> {
      type(name, marked.replace(CURSOR, ''));
      const position = positionIn(marked, marked.indexOf(CURSOR));
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        ...more,
      });
    },
    modelOf: (name: string) => connection.sendRequest('sitar/model', { uri: uriOf(name) }),
    nameOf: (uri: string) => path.relative(at('.'), fileURLToPath(uri)),
  };
}

function positionIn(text: string, offset: number) {
  return TextDocument.create('', '', 0, text).positionAt(offset);
}
