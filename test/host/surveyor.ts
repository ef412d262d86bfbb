import fs from 'node:fs';

export const SURVEYOR = fs.readFileSync(new URL('surveyor.sitar', import.meta.url), 'utf8');

/** What it prints in 40 cycles, if each reader prints `seen`. */
export function surveyed(seen: string): string {
  const later = (size: number) => `No such file or directory, ${size} bytes\n`;
  return `"out/old"1\n"out/turns"0\n2 bytes\n${later(4)}${`${seen}\n`.repeat(4)}${later(1)}${later(3)}`;
}
