// Shows that the project's own ESLint configuration refuses each import that goes the wrong way.
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { read, root } from '../../scripts/build/files.mjs';
import { LAYERS } from '../../scripts/lint/layers.mjs';
import { isWithin } from '../../scripts/lint/one-way.mjs';

const eslint = new ESLint({ cwd: root });
const layers = Object.keys(LAYERS);
const isFolder = (layer: string) => fs.existsSync(path.join(root, layer));
const fileIn = (layer: string) => (isFolder(layer) ? `${layer}/probe` : layer);
const specifier = (from: string, to: string) => `./${path.posix.relative(path.posix.dirname(from), to)}.js`;

async function complaints(file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: path.join(root, `${file}.ts`) });
  return messages.filter(({ ruleId }) => ruleId !== '@typescript-eslint/no-unused-vars');
}

test('a layer lists only layers that come before it', () => {
  layers.forEach((layer, position) => {
    const { imports, lazy = [] } = LAYERS[layer];
    for (const part of [...imports, ...lazy]) {
      const holder = layers.findIndex((other) => isWithin(part, other));
      const last = Math.max(
        holder,
        layers.findLastIndex((other) => isWithin(other, part)),
      );
      expect(last >= 0 && last < position, `${layer} imports ${part}`).toBe(true);
    }
  });
});

// The generated file isn't linted.
test.each(layers.filter((layer) => !layer.endsWith('.generated')))('%s imports only what it lists', async (layer) => {
  const targets = [...layers.map(fileIn), 'test/probe', 'scripts/probe', 'examples/probe', 'bench/probe'];
  const code = targets.map((target) => `import '${specifier(fileIn(layer), target)}';`).join('\n');
  const refused = (await complaints(fileIn(layer), code)).map(({ line }) => targets[line - 1]);
  const allowed = [layer, ...LAYERS[layer].imports];
  expect(refused).toEqual(targets.filter((target) => !allowed.some((part) => isWithin(target, part))));
});

test.each([
  ['host/sweep/probe', "import type { A } from '../../compiler/index.js';", undefined],
  ['host/sweep/probe', "await import('../../compiler/index.js');", undefined],
  ['host/sweep/probe', "import { type A } from '../../compiler/index.js';", 'may only take types'],
  ['host/sweep/probe', "export * from '../../compiler/index.js';", 'may only take types'],
  ['host/core/probe', "await import('../node/load.js');", 'may not import host/node/load'],
  ['compiler/model/probe', "export type { A } from '../analysis/index.js';", 'may not import compiler/analysis'],
  ['host/core/start/probe', "import type { A } from '../run.js';", 'may not import host/core/run'],
  ['host/core/advance/policy/probe', 'performance.now();', "Unexpected use of 'performance'"],
  ['compiler/new-stage/probe', '', 'in no layer'],
  ['common/probe', "import 'node:fs';", 'also runs in a browser'],
  ['host/core/probe', "import 'fs';", 'also runs in a browser'],
  ['kernel-as/probe', "import 'ohm-js';", 'imports nothing'],
  ['examples/probe', "import '../host/api.js';", 'public API'],
])('in %s: %s', async (file, code, expected) => {
  const messages = (await complaints(file, code)).map(({ message }) => message);
  expect(messages).toEqual(expected ? [expect.stringContaining(expected)] : []);
});

test('the architecture page names every folder that is a layer', () => {
  const page = read('docs/architecture.md');
  const isNamed = (layer: string) =>
    [layer, layer.replace(/^(compiler|host\/core|host)\//, '')].some((name) => page.includes(`\`${name}/\``));
  expect(layers.filter((layer) => isFolder(layer) && !isNamed(layer))).toEqual([]);
});
