// What programs print when g++ builds them. A program is `{ name, files, source }`: `source` includes the `files` and
// defines `void run_<name>()`, and each line that it prints starts with its name. A `.c` file among the `files` is
// compiled as C, and may define that function in place of `source`.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { inScratchFolder, writeFiles } from './findings.mjs';

export const SECONDS = 180;
export const SANITIZERS = ['-fsanitize=address,undefined,float-cast-overflow', '-fno-sanitize-recover=all'];

/** The processor time that a program gets. Unlike the time on the clock, it doesn't depend on the machine's load. */
const MICROSECONDS = 100_000;

export async function outputOf(folder, program, ...args) {
  // The variable is for the programs that are built by our command line.
  const env = { ...process.env, SITAR_VERIFY: '1' };
  const options = { cwd: folder, env, timeout: SECONDS * 1000, killSignal: 'SIGKILL', maxBuffer: 1 << 28 };
  return (await promisify(execFile)(program, args, options)).stdout;
}

export function linesOf(output, { name }) {
  const lines = output.split('\n').filter((line) => line.startsWith(`${name} `));
  return lines.join('\n');
}

export const filesOf = (programs) => Object.assign({}, ...programs.map(({ files }) => files));

/** Runs each program in a process of its own, and says how those ended that didn't end well. */
const driver = (programs) => `#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
static void runApart(const char* name, void (*run)()) {
  if (fork() == 0) {
    itimerval limit = {{0, 0}, {0, ${MICROSECONDS}}};
    setitimer(ITIMER_VIRTUAL, &limit, nullptr);
    run();
    fflush(stdout);
    _exit(0);
  }
  int status;
  wait(&status);
  if (status) dprintf(1, "\\n%s: %s\\n", name, WIFSIGNALED(status) && WTERMSIG(status) == SIGVTALRM ? "too slow" : "crashed");
}
${programs.map(({ source }) => source).join('')}
int main() {
${programs.map(({ name }) => `  runApart("${name}", run_${name});\n`).join('')}}
`;

async function buildAndRun(programs, flags) {
  const { output, errors } = await inScratchFolder(async (folder) => {
    writeFiles(folder, { ...filesOf(programs), 'main.cpp': driver(programs) });
    const cFiles = Object.keys(filesOf(programs)).filter((name) => name.endsWith('.c'));
    const sources = ['main.cpp', ...cFiles.flatMap((name) => ['-x', 'c', name])];
    try {
      await outputOf(folder, 'g++', '-std=c++17', '-O0', '-w', '-pipe', ...flags, ...sources, '-o', 'oracle');
    } catch (error) {
      if (!/error/.test(error.stderr)) throw error;
      return { errors: error.stderr };
    }
    return { output: await outputOf(folder, path.join(folder, 'oracle')) };
  });
  if (errors) return withoutRefused(programs, flags, errors);
  return programs.map((program) => {
    const skipped = new RegExp(`^${program.name}: (.*)`, 'm').exec(output)?.[1];
    return skipped ? { skipped } : { output: linesOf(output, program) };
  });
}

/** Sets aside the programs in whose files g++ found errors. Where it names none, each is built alone. */
async function withoutRefused(programs, flags, errors) {
  const refusal = { skipped: 'refused by g++', detail: errors.slice(0, 2000) };
  if (programs.length === 1) return [refusal];
  const rest = programs.filter(({ name }) => !new RegExp(`^${name}\\.[hc]:.* error: `, 'm').test(errors));
  const groups = rest.length < programs.length ? [rest] : rest.map((program) => [program]);
  const results = [];
  for (const group of groups) results.push(...(await buildAndRun(group, flags)));
  return programs.map((program) => results[rest.indexOf(program)] ?? refusal);
}

/** For each program, `{ output }`, or `{ skipped, detail? }` with the reason why it has none. */
export async function askOracle(programs, { cache, flags }) {
  const keyOf = ({ files, source }) => ({ files, source, flags });
  const known = programs.map((program) => cache.get(keyOf(program)));
  const unknown = programs.filter((_, index) => !known[index]);
  const results = unknown.length > 0 ? await buildAndRun(unknown, flags) : [];
  unknown.forEach((program, index) => cache.set(keyOf(program), results[index]));
  return programs.map((program, index) => known[index] ?? results[unknown.indexOf(program)]);
}
