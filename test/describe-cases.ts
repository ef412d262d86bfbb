// Makes tests of the models in test/cases, whose README gives their format, and of those in test/models.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { program } from './host/built.js';
import { compileFolder, library, runToEnd } from './run-model.js';

const SETTINGS = [
  { workers: 1, schedule: 'barrier' },
  { workers: 2, schedule: 'barrier' },
  { workers: 5, schedule: 'barrier' },
  { workers: 3, schedule: 'lookahead' },
];
const QUICK_GROUPS = ['language', 'differences', 'sharing', 'determinism', 'invalid'];
const QUICK_MODELS = ['layered-cache', 'student-bank'];

const root = fileURLToPath(new URL('cases', import.meta.url));
const models = fileURLToPath(new URL('models', import.meta.url));

function foldersIn(folder: string) {
  return fs.readdirSync(folder).filter((name) => fs.statSync(path.join(folder, name)).isDirectory());
}

/** Models read and write files in the working directory. */
function enterCopyOf(folder: string) {
  const [home, scratch] = [process.cwd(), fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-case-'))];
  fs.cpSync(folder, scratch, { recursive: true });
  process.chdir(scratch);
  onTestFinished(() => {
    process.chdir(home);
    fs.rmSync(scratch, { recursive: true });
  });
}

function read(name: string) {
  return fs.existsSync(name) ? fs.readFileSync(name, 'latin1') : undefined;
}

function runCase(wasm: Uint8Array, { workers, schedule }) {
  const cycles = Number(read('cycles') ?? 100);
  const input = Buffer.from(read('stdin') ?? '', 'latin1');
  if (!fs.existsSync('main.cpp') && !fs.existsSync('main.c'))
    return runToEnd(wasm, { workers, schedule, cycles, input });
  // A model's own main takes arguments and gives an exit code, so it is run as a process.
  fs.writeFileSync('case.wasm', wasm);
  const words = [
    program,
    'run',
    'case.wasm',
    '--workers',
    `${workers}`,
    '--exact-workers',
    '--schedule',
    schedule,
    '--',
    `${cycles}`,
  ];
  const { stdout, status } = spawnSync(process.execPath, words, { input, timeout: 60_000 });
  return { output: stdout.toString('latin1'), exitCode: status };
}

function expectError({ lines, mentions }, message: string, place) {
  if (lines.length > 0) {
    expect(place?.file).toBe('model.sitar');
    expect(lines).toContain(place.line);
  }
  for (const word of mentions) expect(message).toContain(word);
}

async function checkRightModel() {
  const { wasm, diagnostics } = await compileFolder('.');
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(library.formatDiagnostic)).toEqual([]);
  for (const setting of SETTINGS) {
    const { output, exitCode } = await runCase(wasm, setting);
    expect(output, JSON.stringify(setting)).toBe(read('expected.txt'));
    expect(exitCode, JSON.stringify(setting)).toBe(0);
  }
}

async function checkWrongModel(refusal) {
  const { wasm, diagnostics } = await compileFolder('.');
  if (refusal.stage === 'build') expect(wasm).toBeUndefined();
  // The build may already catch what the run must.
  if (!wasm) {
    const error = diagnostics.find(({ severity }) => severity === 'error');
    expect(error).toBeDefined();
    return expectError(refusal, error.message, error);
  }
  for (const setting of SETTINGS) {
    const failure = await Promise.resolve(runCase(wasm, setting)).catch((error) => error);
    expect(failure, JSON.stringify(setting)).toBeInstanceOf(library.RunFailure);
    expectError(refusal, failure.reason, failure.place);
  }
}

/** Each case belongs to one of the two suites. */
export function describeCases(suite: 'quick' | 'slow') {
  const chosen = (folder: string, quick: string[]) =>
    foldersIn(folder).filter((name) => quick.includes(name) === (suite === 'quick'));

  describe.each(chosen(root, QUICK_GROUPS))('%s', (group) => {
    test.each(foldersIn(path.join(root, group)))('%s', (name) => {
      enterCopyOf(path.join(root, group, name));
      const refusal = read('expect.json');
      return refusal ? checkWrongModel(JSON.parse(refusal)) : checkRightModel();
    });
  });

  describe('models in the styles of different authors', () => {
    test.each(chosen(models, QUICK_MODELS))('%s', (name) => {
      enterCopyOf(path.join(models, name));
      return checkRightModel();
    });
  });
}
