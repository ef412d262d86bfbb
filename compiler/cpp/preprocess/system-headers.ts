// Where the headers of installed packages are. As with g++, these folders are searched after the standard library,
// whether or not `-I` names them. They also hold the machine's C library, which ours replaces.
import type { SourceFile } from '../../source/source-file.js';

/** In g++'s order. */
export const SYSTEM_FOLDERS: readonly string[] = [
  '/usr/local/include',
  '/usr/include/x86_64-linux-gnu',
  '/usr/include',
];

/**
 * Whether a header of a system folder is glibc's and builds on the rest of it. Its types would clash with ours and its
 * functions have no bodies, so it counts as absent. One that only gives constants and layouts, like <elf.h>, is usable.
 */
export function needsGlibc({ text }: SourceFile): boolean {
  return (
    text.includes('part of the GNU C Library') &&
    /^#\s*include\s*<(features|sys\/cdefs|bits\/(types|libc-header-start))\.h/m.test(text)
  );
}
