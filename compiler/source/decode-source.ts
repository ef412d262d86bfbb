// Turns whatever an editor saved into a source file: UTF-8, UTF-16 or an 8-bit encoding, with any line ends.
import { analyse } from 'chardet';
import { unlessItFails } from '../../common/errors.js';
import { SourceFile } from './source-file.js';

/** Some tools add a mark to a file that has one already, or put that of UTF-8 before 8-bit text. */
const BYTE_ORDER_MARKS = /^(\uFEFF|\xEF\xBB\xBF)+/;
/** UTF-16 shows in the first few characters, so the rest of a file isn't analysed. */
const SAMPLE_BYTES = 32;
/** One stray zero byte in a UTF-8 comment gives UTF-16 this confidence, out of 100. */
const STRAY_ZERO_CONFIDENCE = 20;

export function decodeSource(path: string, content: string | Uint8Array): SourceFile {
  const unicode = typeof content === 'string' ? content : decodeUnicode(content);
  // As in g++, a file that isn't Unicode is taken byte for byte, so it doesn't matter which encoding it has.
  const text = unicode ?? Array.from(content as Uint8Array, (byte) => String.fromCharCode(byte)).join('');
  const clean = text.replace(BYTE_ORDER_MARKS, '').replace(/\r\n?/g, '\n');
  return new SourceFile(path, clean, false, unicode === undefined);
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const utf16 = analyse(bytes.subarray(0, SAMPLE_BYTES)).find(
    ({ name, confidence }) => name.startsWith('UTF-16') && confidence > STRAY_ZERO_CONFIDENCE,
  );
  return unlessItFails(() => new TextDecoder(utf16?.name, { fatal: !utf16 }).decode(bytes));
}
