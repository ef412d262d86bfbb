import { createHash } from 'node:crypto';

export function digest(contents: Uint8Array | string): string {
  return createHash('sha256').update(contents).digest('hex');
}
