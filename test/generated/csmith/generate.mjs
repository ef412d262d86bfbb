// Programs from Csmith, each with options of its own, wrapped so that many can go into one build.
import fs from 'node:fs';
import path from 'node:path';
import { inScratchFolder } from '../findings.mjs';
import { outputOf } from '../oracle.mjs';
import { Random } from '../random.mjs';

/** The chance that a program may have each feature. The names are those of Csmith's options. */
export const FEATURES = {
  arrays: 0.85,
  bitfields: 0.7,
  structs: 0.85,
  'packed-struct': 0.6,
  unions: 0.6,
  volatiles: 0.6,
  consts: 0.7,
  pointers: 0.85,
  jumps: 0.85,
  math64: 0.85,
  divs: 0.8,
  'comma-operators': 0.7,
  'embedded-assigns': 0.8,
  'inline-function': 0.3,
};

/** In characters. Left alone, Csmith makes many programs that do nothing, and some that take seconds to build. */
const [SHORTEST, LONGEST] = [5000, 30_000];

const HEADERS = process.env.CSMITH_INCLUDE ?? '/usr/include/csmith';

/** Takes the place of Csmith's own `csmith.h`. It prints a digest for each global, so a difference names one. */
const RUNTIME = `#pragma once
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#define STATIC static
#define FUNC_NAME(name) (safe_##name)
#define UNDEFINED(value) (value)
#define LOG_INDEX
#define LOG_EXEC
#include <float.h>
#include <math.h>
#include "safe_math.h"
static const char* program;
static unsigned global;
static uint64_t crc32_context;
static void platform_main_begin() { global = crc32_context = 0; }
static void crc32_gentab() {}
static void showGlobal() { printf("%s g_%u %lx\\n", program, global, crc32_context); }
static void observe(uint64_t value, const char* name, int) {
  unsigned number = 0;
  for (name += 2; *name >= '0' && *name <= '9'; name++) number = number * 10 + (*name - '0');
  if (number != global) showGlobal();
  global = number;
  crc32_context = (crc32_context ^ value) * 1099511628211ul + (crc32_context >> 29);
}
static void (*volatile transparent_crc)(uint64_t, const char*, int) = observe;
static void platform_main_end(uint64_t, int) { showGlobal(); }
`;

function optionsOf(random, without, isC) {
  const features = random.features(FEATURES, without);
  const limits = {
    'max-funcs': random.between(2, 6),
    'max-block-depth': random.between(2, 4),
    'max-block-size': random.between(2, 4),
    'max-expr-complexity': random.between(3, 8),
    'max-array-dim': random.between(1, 3),
    'max-array-len-per-dim': random.between(3, 5),
    'max-struct-fields': random.between(3, 8),
    'max-pointer-depth': random.between(1, 3),
  };
  return [
    // Without --cpp11 it writes null pointers that g++ refuses.
    ...(isC ? [] : ['--lang-cpp', '--cpp11']),
    ...['--concise', '--no-argc', '--no-hash-value-printf'],
    ...Object.keys(FEATURES).map((name) => `--${features.has(name) ? '' : 'no-'}${name}`),
    ...Object.entries(limits).flatMap(([name, limit]) => [`--${name}`, String(limit)]),
  ];
}

/** Csmith leaves a file in the folder where it runs. */
const csmith = (args) => inScratchFolder((folder) => outputOf(folder, 'csmith', ...args));

async function textOf(seed, without, isC) {
  const random = new Random(seed);
  for (;;) {
    const text = await csmith([...optionsOf(random, without, isC), '--seed', String(random.word())]);
    if (text.length >= SHORTEST && text.length <= LONGEST) return text;
  }
}

let common;

/** A program in the form that ../oracle.mjs describes. */
export async function generateCsmith(seed, { without = [], cache, isC }) {
  common ??= {
    version: await csmith(['--version']),
    files: { 'csmith.h': RUNTIME, 'safe_math.h': fs.readFileSync(path.join(HEADERS, 'safe_math.h'), 'utf8') },
  };
  const key = [common.version, seed, optionsOf(new Random(seed), without, isC), SHORTEST, LONGEST];
  let text = cache.get(key);
  if (!text) cache.set(key, (text = await textOf(seed, without, isC)));
  const name = `p${seed}`;
  if (isC) {
    const unit = `#define main main_${name}\n${text}void run_${name}(void) { program = "${name}"; main(); }\n`;
    return { seed, name, files: { ...common.files, [`${name}.c`]: unit }, source: `extern "C" void run_${name}();\n` };
  }
  const header = `#include "csmith.h"\nnamespace ${name} {\n${text}}\n`;
  const source = `#include "${name}.h"\nvoid run_${name}() { program = "${name}"; ${name}::main(); }\n`;
  return { seed, name, files: { ...common.files, [`${name}.h`]: header }, source };
}
