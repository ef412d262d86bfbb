import { SourceFile } from './source-file.js';

/** Makes a source file from whatever an editor saved: UTF-8 or UTF-16 with any line ends, or else Latin-1. */
export function decodeSource(path: string, content: string | Uint8Array): SourceFile {
  const text = typeof content === 'string' ? content : decodeBytes(content);
  return new SourceFile(path, text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
}

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decodeUtf16(bytes, true);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decodeUtf16(bytes, false);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  return new TextDecoder('utf-16le').decode(littleEndian ? bytes : bytes.map((_, index) => bytes[index ^ 1]));
}
