// The hash by which the build cache and sweeps tell whether contents have changed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';

export function digest(contents: Uint8Array | string): string {
  return createHash('sha256').update(contents).digest('hex');
}

/** Differs between any two builds of the package. */
export function packageIdentity(): string {
  return fs.readFileSync(new URL('identity.txt', import.meta.url), 'utf8');
}
