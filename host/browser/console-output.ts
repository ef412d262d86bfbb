import { STANDARD_ERROR } from '../../contract/imports.js';

/** Where output goes if nobody takes it. Each batch is one entry, since a model's last line often has no end. */
export class ConsoleOutput {
  private readonly decoders = { log: new TextDecoder(), error: new TextDecoder() };

  write(channel: number, bytes: Uint8Array): void {
    const level = channel === STANDARD_ERROR ? 'error' : 'log';
    // A decoder refuses shared memory.
    const text = this.decoders[level].decode(bytes.slice(), { stream: true }).replace(/^\n|\n$/g, '');
    if (text) console[level]('%s', text);
  }
}
