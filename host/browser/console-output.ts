// Logs a model's output if no handler takes it. Each batch is one entry, since the last line often has no end.
import { STANDARD_ERROR } from '../../contract/imports.js';

export function consoleOutput(): (channel: number, bytes: Uint8Array) => void {
  const decoders = { log: new TextDecoder(), error: new TextDecoder() };
  return (channel, bytes) => {
    const level = channel === STANDARD_ERROR ? 'error' : 'log';
    // The bytes are copied, because a decoder refuses shared memory.
    const text = decoders[level].decode(bytes.slice(), { stream: true }).replace(/^\n|\n$/g, '');
    if (text) console[level]('%s', text);
  };
}
