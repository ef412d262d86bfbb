import { SourceFile } from './source-file.js';

const BYTE_ORDER_MARK = /^(\uFEFF|\xEF\xBB\xBF)+/;

/** Makes a source file from whatever an editor saved: UTF-8 or UTF-16 with any line ends, or else Latin-1. */
export function decodeSource(path: string, content: string | Uint8Array): SourceFile {
  const unicode = typeof content === 'string' ? content : decodeUnicode(content);
  const text = unicode ?? Array.from(content as Uint8Array, (byte) => String.fromCharCode(byte)).join('');
  const clean = text.replace(BYTE_ORDER_MARK, '').replace(/\r\n?/g, '\n');
  return new SourceFile(path, clean, false, unicode === undefined);
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decodeUtf16(bytes, true);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decodeUtf16(bytes, false);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  return new TextDecoder('utf-16le').decode(littleEndian ? bytes : bytes.map((_, index) => bytes[index ^ 1]));
}
