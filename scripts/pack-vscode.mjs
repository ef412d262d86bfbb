// Packs editors/vscode as dist/sitar.vsix.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import esbuild from 'esbuild';
import { read, root } from './build/files.mjs';
import { writeKeywords } from './build/grammar.mjs';
import { writeLicences } from './build/licences.mjs';

writeKeywords();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-vscode-'));
try {
  fs.cpSync(path.join(root, 'editors/vscode'), folder, { recursive: true });
  fs.copyFileSync(path.join(root, 'LICENSE'), path.join(folder, 'LICENSE'));
  const { version } = JSON.parse(read('package.json'));
  const manifest = { ...JSON.parse(read('editors/vscode/package.json')), version };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest, undefined, 2));
  const result = await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['editors/vscode/extension.ts'],
    outfile: path.join(folder, manifest.main),
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    metafile: true,
    logLevel: 'warning',
  });
  writeLicences(folder, result);
  fs.mkdirSync(path.join(root, 'dist'), { recursive: true });
  const vsce = path.join(root, 'node_modules/@vscode/vsce/vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--out', path.join(root, 'dist/sitar.vsix')];
  // Standard output is left to `npm pack`, whose callers read the tarball's name there.
  execFileSync(process.execPath, [vsce, 'package', ...flags], { cwd: folder, stdio: ['ignore', 2, 2] });
} finally {
  fs.rmSync(folder, { recursive: true });
}
