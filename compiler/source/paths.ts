// The paths of source files, with forward slashes. The compiler sees no disk, only the text that a path gives.
import posix from 'path-browserify';
import type { SourceFile } from './source-file.js';

/** On Windows, `..` doesn't lead above a drive or a share: `C:/` or `//server/share/`. */
const WINDOWS_ROOT = /^([A-Za-z]:|\/\/[^/]+\/[^/]+)(?=\/)/;

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[/\\]/.test(path);
}

/** A path's directory, with its last slash. */
export function directoryOf(path: string): string {
  return path.replace(/[^/\\]*$/, '');
}

/** `a/b` from `./a//c/../b/`, or from the same with backslashes. */
export function normalizePath(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const root = WINDOWS_ROOT.exec(slashed)?.[0] ?? '';
  return root + posix.join(slashed.slice(root.length), '.');
}

/**
 * The normalised path, unless the written one leads to another file: after a symbolic link to a directory, `..` is the
 * parent of the link's target.
 */
export function pathToRead(written: string, read: (path: string) => SourceFile | undefined): string {
  const normal = normalizePath(written);
  const other = /[^./\\][/\\]+\.\.[/\\]/.test(written) ? read(written) : undefined;
  return other && other.text !== read(normal)?.text ? written : normal;
}
