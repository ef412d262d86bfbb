// The versions of Node that we support, from the npm package `node`. SITAR_NODES=21,27 tries others.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const VERSIONS = (process.env.SITAR_NODES ?? '20,22,24,26').split(',').map(Number);

const folderOf = (version: number) =>
  fileURLToPath(new URL(`../../node_modules/.cache/sitar-nodes/${version}`, import.meta.url));

export function nodeProgram(version: number) {
  if (version === parseInt(process.versions.node)) return process.execPath;
  return path.join(folderOf(version), 'node_modules/node/bin/node');
}

export function setup() {
  for (const version of VERSIONS.filter((each) => !fs.existsSync(nodeProgram(each)))) {
    const cwd = folderOf(version);
    fs.mkdirSync(cwd, { recursive: true });
    // The package's script fetches the program for this platform, which is another npm package.
    const manifest = { private: true, dependencies: { node: `${version}` }, allowScripts: { node: true } };
    fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify(manifest));
    execFileSync('npm', ['install', '--prefix', cwd, '--no-audit', '--no-fund'], { cwd, stdio: 'inherit' });
  }
}
