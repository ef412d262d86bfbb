// Routes what a model prints to the caller's handlers, and the rest to the platform.
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../../contract/imports.js';
import type { LoadOptions } from '../api/options.js';
import type { Platform, Write } from '../platform/platform.js';

export function outputHandler(platform: Platform, options: LoadOptions): Write {
  const { onOutput, onErrorOutput, onBytes = platform.write } = options;

  function channelHandler(channel: number, onText?: (text: string) => void): (bytes: Uint8Array) => void {
    if (!onText) return (bytes) => onBytes(channel, bytes);
    // A character can straddle two batches, and a decoder refuses shared memory.
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    return (bytes) => onText(decoder.decode(bytes.slice(), { stream: true }));
  }

  const output = channelHandler(STANDARD_OUTPUT, onOutput);
  const errorOutput = channelHandler(STANDARD_ERROR, onErrorOutput);
  return (channel, bytes) => (channel === STANDARD_ERROR ? errorOutput : output)(bytes);
}
