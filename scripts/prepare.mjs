// npm runs this before the build when it installs from a clone or a git URL. It makes up for two things that npm gets
// wrong with `--global`. It imports only Node's modules, since no others may be installed yet.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fs.realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const readJson = (name) => JSON.parse(fs.readFileSync(path.join(root, name), 'utf8'));
const { name, devDependencies } = readJson('package.json');
const { env } = process;

/** A global install of a folder only links to it, and installs none of its dependencies. */
function installDependencies() {
  if (Object.keys(devDependencies).every((each) => fs.existsSync(path.join(root, 'node_modules', each)))) return;
  const here = ['--global=false', '--location=project', '--prefix', root];
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--dry-run=false'];
  // Standard output is left to `npm pack`, whose callers read the tarball's name there.
  execFileSync(process.execPath, [env.npm_execpath, 'ci', ...here, ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
}

/**
 * For a git URL, npm runs a second npm in a temporary clone. That one inherits `--global`, and so replaces the package's
 * folder, dependencies and all, with a link to the clone, which is about to be deleted. When the first npm runs this
 * script in its turn, we put the folder back, and it then unpacks the package there.
 */
function restoreGlobalFolder() {
  const isSecondNpm = env._PACOTE_NO_PREPARE_ !== undefined;
  if (isSecondNpm || !env.npm_config_global_prefix || !/[\\/]_cacache[\\/]tmp[\\/]git-clone\w+$/.test(root)) return;
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const folder = path.join(env.npm_config_global_prefix, modules, name);
  if (!fs.existsSync(folder) || fs.realpathSync(folder) !== root) return;
  fs.unlinkSync(folder);
  fs.mkdirSync(folder);
  for (const [place, { dev }] of Object.entries(readJson('package-lock.json').packages))
    if (place && !dev && fs.existsSync(path.join(root, place)))
      fs.cpSync(path.join(root, place), path.join(folder, place), { recursive: true, verbatimSymlinks: true });
}

installDependencies();
restoreGlobalFolder();
