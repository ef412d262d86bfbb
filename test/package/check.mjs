// Installs the package as users do, and builds and runs a model with each install: from a tarball into a project, and
// globally from a git URL and from a fresh clone with CRLF line ends. Those two take the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { createMessageConnection } from 'vscode-languageserver/node';
import yauzl from 'yauzl';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { name: packageName } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const expected = fs.readFileSync(path.join(root, 'examples/hello/expected.txt'), 'utf8');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-package-'));

function run(cwd, command, ...words) {
  const env = { ...process.env, SITAR_CACHE: 'off' };
  return execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function installInEmptyFolder(name, source) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return folder;
}

/** The folder is the prefix. It then gets the links that a project's install has, so that the same checks apply. */
function installGlobally(name, source, cwd = scratch) {
  const folder = path.join(scratch, name);
  run(cwd, 'npm', 'install', '--global', '--prefix', folder, '--no-audit', '--no-fund', '--prefer-offline', source);
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  fs.symlinkSync('lib/node_modules', path.join(folder, 'node_modules'));
  fs.symlinkSync(path.join(folder, 'bin'), path.join(folder, 'node_modules/.bin'));
  return folder;
}

/** As an archive that was unpacked on Windows, which `.gitattributes` can't prevent. */
function cloneWithCrlf() {
  const clone = path.join(scratch, 'checkout');
  run(scratch, 'git', 'clone', '--quiet', '--no-checkout', root, clone);
  fs.mkdirSync(path.join(clone, '.git/info'), { recursive: true });
  fs.writeFileSync(path.join(clone, '.git/info/attributes'), '* text=auto eol=crlf\n');
  run(clone, 'git', 'reset', '--quiet', '--hard');
  assert.match(fs.readFileSync(path.join(clone, 'host/cli/main.ts'), 'utf8'), /\r\n/);
  return clone;
}

function checkCommand(folder) {
  const sitar = path.join(folder, 'node_modules/.bin/sitar');
  const example = path.join(folder, 'node_modules', packageName, 'examples/hello/hello.sitar');
  fs.copyFileSync(example, path.join(folder, 'hello.sitar'));
  run(folder, sitar, 'build', 'hello.sitar');
  assert.equal(run(folder, sitar, 'run', 'hello.wasm', '--workers', '2'), expected);
}

/** The client is type-checked against the installed declarations, and then run. */
function checkLibrary(folder) {
  fs.copyFileSync(new URL('client.ts', import.meta.url), path.join(folder, 'client.ts'));
  const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
  const nodeTypes = ['--types', 'node', '--typeRoots', path.join(root, 'node_modules/@types')];
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', ...nodeTypes];
  execFileSync(process.execPath, [tsc, ...flags, 'client.ts'], { cwd: folder, stdio: 'inherit' });
  assert.equal(run(folder, process.execPath, 'client.js'), expected);
}

async function checkPlayground(folder) {
  const sitar = path.join(folder, 'node_modules/.bin/sitar');
  const options = { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'], timeout: 60_000 };
  const server = spawn(sitar, ['serve', '--port', '0'], options);
  const ended = once(server, 'exit');
  try {
    const { value: line = '' } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const [url] = /http:\S+/.exec(line) ?? assert.fail(`sitar serve printed no address: ${line}`);
    const contents = { '/': '<script', '/sitar/index.js': 'export', '/examples.json': 'module Top' };
    for (const [name, text] of Object.entries(contents)) {
      const response = await fetch(new URL(name, url));
      assert.ok(response.ok && (await response.text()).includes(text), `${name} is not served`);
    }
  } finally {
    server.kill('SIGINT');
  }
  assert.deepEqual(await ended, [0, null]);
}

async function checkLanguageServer(folder) {
  const options = { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'], timeout: 60_000 };
  const server = spawn(path.join(folder, 'node_modules/.bin/sitar'), ['lsp'], options);
  const ended = once(server, 'exit');
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onClose(() => connection.dispose());
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  const text = 'module Top init $\nstop_simulation();$ end module';
  const textDocument = { uri: 'untitled:1', languageId: 'sitar', version: 1, text };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const position = { line: 1, character: 0 };
  const [{ uri }] = await connection.sendRequest('textDocument/definition', { textDocument, position });
  assert.match(fs.readFileSync(new URL(uri), 'utf8'), /stop_simulation/);
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  assert.deepEqual(await ended, [0, null]);
}

/** The packed extension must hold each file that its manifest names. */
async function checkExtension(installed) {
  const zip = await promisify(yauzl.open)(path.join(installed, 'dist/sitar.vsix'));
  const packed = [];
  zip.on('entry', ({ fileName }) => packed.push(fileName));
  await once(zip, 'end');
  const { main, contributes } = JSON.parse(
    fs.readFileSync(path.join(installed, 'editors/vscode/package.json'), 'utf8'),
  );
  for (const name of ['package.json', main, contributes.grammars[0].path, contributes.languages[0].configuration])
    assert.ok(packed.includes(`extension/${name}`), `sitar.vsix lacks ${name}`);
}

try {
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const [tarball] = fs.readdirSync(scratch);
  const installs = {
    tarball: (name) => installInEmptyFolder(name, path.join(scratch, tarball)),
    git: (name) => installGlobally(name, `git+${pathToFileURL(path.resolve(root))}`),
    clone: (name) => installGlobally(name, '.', cloneWithCrlf()),
  };
  for (const [name, install] of Object.entries(installs)) {
    const folder = install(name);
    checkCommand(folder);
    checkLibrary(folder);
    await checkPlayground(folder);
    await checkLanguageServer(folder);
    // Only `npm pack` makes the extension.
    if (name === 'tarball') await checkExtension(path.join(folder, 'node_modules', packageName));
    console.log(`installed from ${name}: the command, the library, the playground and the language server work`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
