// The format of what `sitar compile` writes: a shell script with the model, in base 64, on its last line.
import { UsageError } from '../io/report.js';

const MARKER = '\n# model: ';

/** With this variable, Node loads all its certificates as it starts, which takes 50 ms. A model opens no connection. */
const CERTIFICATES = 'NODE_EXTRA_CA_CERTS';
const SET_ASIDE = `SITAR_${CERTIFICATES}`;

export const SET_CERTIFICATES_ASIDE = `if [ -n "$${CERTIFICATES}" ]; then export ${SET_ASIDE}="$${CERTIFICATES}"; unset ${CERTIFICATES}; fi`;

/** The variables that the script was started with. */
export function environmentOfScript(): [name: string, value: string | undefined][] {
  return Object.entries(process.env).map(([name, value]) => [name === SET_ASIDE ? CERTIFICATES : name, value]);
}

export function withModelLine(script: string, wasm: Uint8Array): string {
  return `${script}${MARKER}${Buffer.from(wasm).toString('base64')}\n`;
}

export function isExecutable(bytes: Uint8Array): boolean {
  return bytes[0] === '#'.charCodeAt(0) && Buffer.from(bytes).includes(MARKER);
}

/** Whether it starts as an ELF or a Mach-O file does. */
export function isNativeCode(bytes: Uint8Array): boolean {
  return ['7f454c46', 'cffaedfe'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'));
}

export function modelIn(bytes: Uint8Array, name: string): Uint8Array {
  if (!isExecutable(bytes)) throw new UsageError(`'${name}' wasn't written by 'sitar compile'`);
  const text = Buffer.from(bytes).toString('latin1');
  return Buffer.from(text.slice(text.lastIndexOf(MARKER) + MARKER.length), 'base64');
}
