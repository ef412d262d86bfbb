// Speaks the Language Server Protocol for `sitar lsp`. Models are analysed on other threads, so this one never blocks.
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import type { ClientCapabilities, TextDocumentPositionParams } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Meaning } from '../../compiler/editing/index.js';
import { Analyser } from './analyser.js';
import { Buffers } from './buffers.js';
import { Checks } from './checks.js';
import { Converter } from './converter.js';
import { Lifecycle, REFUSED } from './lifecycle.js';

const WATCHED_FILES = '**/{*.sitar,*.h,*.hh,*.hpp,*.hxx,*.c,*.cc,*.cpp,*.cxx,sitar-editor.json}';

export function serve(): void {
  const lifecycle = new Lifecycle();
  const connection = createConnection(process.stdin, process.stdout, { messageStrategy: lifecycle });
  connection.onRequest(REFUSED, () => lifecycle.refusal());
  const documents = new TextDocuments(TextDocument);
  const buffers = new Buffers(documents);
  const converter = new Converter(buffers);
  const complain = (message: string): void => connection.console.error(message);
  const [quick, thorough] = [new Analyser(complain), new Analyser(complain)];
  const checks = new Checks(buffers, quick, thorough, (path, findings) => {
    if (!lifecycle.isRunning) return;
    const uri = buffers.uriOf(path);
    const diagnostics = findings.map((finding) => converter.diagnostic(finding));
    void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
  });
  let client: ClientCapabilities = {};

  const askAt = async (
    method: 'meanings' | 'completions',
    { textDocument, position }: TextDocumentPositionParams,
  ): Promise<Meaning[]> => {
    const path = buffers.modelPath(textDocument.uri);
    return (path && (await quick.ask(method, buffers.texts(), path, position))) || [];
  };

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    return {
      serverInfo: { name: 'sitar' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        definitionProvider: true,
        documentSymbolProvider: true,
        completionProvider: { triggerCharacters: ['.', '>', ':'] },
      },
    };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED_FILES }] })
      .catch((error: Error) => complain(error.message));
  });

  documents.onDidChangeContent(({ document }) => checks.changed(buffers.modelPath(document.uri)));
  documents.onDidSave(() => checks.changed());
  documents.onDidClose(() => checks.changed());
  connection.onDidChangeWatchedFiles(() => checks.changed());

  connection.onHover(async (params) =>
    converter.hover(
      await askAt('meanings', params),
      client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true,
    ),
  );
  connection.onDefinition(async (params) => converter.locations(await askAt('meanings', params)));
  connection.onCompletion(async (params) => {
    const { textDocument, position, context } = params;
    const before =
      documents.get(textDocument.uri)?.getText({ start: { ...position, character: 0 }, end: position }) ?? '';
    // The trigger characters also end `a >`, `=>` and `case 1:`, where there is nothing to complete.
    if (context?.triggerCharacter && !/(\.|->|::)$/.test(before)) return [];
    // Most of the library's names are offered only after a first letter, so the editor must ask again then.
    return {
      isIncomplete: !/(\w|\.|->|::)$/.test(before),
      items: converter.completions(await askAt('completions', params)),
    };
  });
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const path = buffers.modelPath(uri);
    const outline = (path && (await quick.ask('outline', buffers.texts(), path))) || [];
    return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? converter.symbols(outline)
      : converter.flatSymbols(outline, uri);
  });
  // Our own request, with which an editor can debug the model of an open file.
  connection.onRequest('sitar/model', async ({ uri }: { uri: string }) => {
    const path = buffers.modelPath(uri);
    return (path && (await quick.ask('commandLine', buffers.texts(), path))) || null;
  });

  documents.listen(connection);
  connection.listen();
}
