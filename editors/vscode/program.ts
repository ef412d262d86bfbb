// Finds the user's own `sitar`.
import fs from 'node:fs';
import path from 'node:path';
import { workspace } from 'vscode';

/** There npm installs a batch file, which only a shell can start. */
export const IS_WINDOWS = process.platform === 'win32';

export function findProgram(): string {
  const local = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => path.join(uri.fsPath, 'node_modules', '.bin', IS_WINDOWS ? 'sitar.cmd' : 'sitar'))
    .find((file) => fs.existsSync(file));
  return workspace.getConfiguration('sitar').get<string>('path') || (local ?? 'sitar');
}
