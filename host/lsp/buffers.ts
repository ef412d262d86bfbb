// The editor's open documents, by the paths that the compiler knows them by.
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { unlessItFails } from '../../common/errors.js';
import { SITAR_FILE } from '../../common/file-kinds.js';

export type Texts = Map<string, string>;

const PART = /^<sitar>\/(.*)/;

export class Buffers {
  /** Editors spell URIs differently, and each needs its own spelling back, even after the document is closed. */
  private readonly uris = new Map<string, string>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  /** Undefined for a document that isn't open, or isn't Sitar. */
  modelPath(uri: string): string | undefined {
    const document = this.documents.get(uri);
    const path = document && this.pathOf(document);
    return path && SITAR_FILE.test(path) ? path : undefined;
  }

  texts(): Texts {
    return new Map(this.documents.all().map((document) => [this.pathOf(document), document.getText()]));
  }

  modelPaths(): string[] {
    return this.documents.keys().flatMap((uri) => this.modelPath(uri) ?? []);
  }

  uriOf(path: string): string {
    if (isAbsolute(path)) return this.uris.get(path) ?? pathToFileURL(path).href;
    // The library's headers and the parts are inside the compiler. The build puts copies beside this script.
    return new URL(PART.exec(path)?.[1] ?? `include/${path}`, import.meta.url).href;
  }

  private pathOf({ uri, languageId }: TextDocument): string {
    const file = unlessItFails(() => slashed(fileURLToPath(uri))) ?? `/<no folder>/${encodeURIComponent(uri)}`;
    const path = languageId === 'sitar' && !SITAR_FILE.test(file) ? `${file}.sitar` : file;
    this.uris.set(path, uri);
    return path;
  }
}

/** The compiler's paths have forward slashes, on Windows too. */
export function slashed(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}
