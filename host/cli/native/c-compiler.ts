// Finds the user's C compiler, and chooses its flags.
import { spawnSync } from 'node:child_process';
import { split } from 'shlex';
import { unlessItFails } from '../../../common/errors.js';
import { UsageError } from '../io/report.js';

export interface CCompiler {
  program: string;
  flags: string[];
}

/** The user's flags follow these, and so can change them. */
const DEFAULT_FLAGS = [
  '-O2',
  '-fno-stack-protector',
  // Each case of an interpreter then gets its own copy of the jump: see dispatch.ts. Clang ignores this.
  '--param=max-goto-duplication-insns=100',
  // Rounding and counting bits are then single instructions. V8 asks as much of a processor.
  ...(process.arch === 'x64' ? ['-msse4.2', '-mpopcnt'] : []),
];

/** The results depend on these, so they come last. */
const REQUIRED_FLAGS = [
  '-std=gnu11',
  '-w',
  '-fno-fast-math',
  '-ffp-contract=off',
  '-fno-math-errno',
  // Otherwise `x * -1` becomes `-x`, and a NaN prints with another sign.
  '-fsignaling-nans',
  // Endless recursion must overflow the stack, and not become an endless loop.
  '-fno-optimize-sibling-calls',
  // The memory's base is added last, and so may be added to a null pointer.
  '-fno-delete-null-pointer-checks',
  // Its `longjmp` refuses to leave the stack of a signal's handler.
  '-U_FORTIFY_SOURCE',
];

/** Only a position-independent executable leaves the low addresses free for the model's memory. */
export function executableFlags(flags: string[]): string[] {
  if (process.platform !== 'linux') return flags;
  return [...withoutStatic(flags), '-fPIE', flags.includes('-static') ? '-static-pie' : '-pie'];
}

export function libraryFlags(flags: string[]): string[] {
  return [...withoutStatic(flags), '-fPIC', '-shared', '-pthread'];
}

function withoutStatic(flags: string[]): string[] {
  return flags.filter((flag) => flag !== '-static');
}

/** Whether a flag for the reference's C++ compiler means the same for our C. */
export function isTuning(flag: string): boolean {
  return /^-(O[0-3sg]?$|g|m(arch|tune|cpu)=)/.test(flag);
}

export function findCCompiler(tuning: string[] = []): CCompiler | undefined {
  const [program = 'cc', ...own] = wordsOf('CC');
  if (spawnSync(program, [...own, '--version'], { stdio: 'ignore' }).error) return undefined;
  return { program, flags: [...own, ...DEFAULT_FLAGS, ...wordsOf('CFLAGS'), ...tuning, ...REQUIRED_FLAGS] };
}

export function requireCCompiler(option: string, tuning?: string[]): CCompiler {
  if (process.platform === 'win32') throw new UsageError(`${option} needs a POSIX system, such as Linux or WSL`);
  const compiler = findCCompiler(tuning);
  if (!compiler) throw new UsageError(`${option} can't be used, since ${whyNoCCompiler()}`);
  return compiler;
}

export function whyNoCCompiler(): string {
  const [program] = wordsOf('CC');
  const tried = program === undefined ? "'cc' isn't found" : `'${program}', from CC, can't be run`;
  return `there is no C compiler: ${tried}; install GCC or Clang, or name one in CC`;
}

function wordsOf(variable: string): string[] {
  const words = unlessItFails(() => split(process.env[variable] ?? ''));
  if (!words) throw new UsageError(`${variable} has a quote that isn't closed`);
  return words;
}
