// Runs the command in a second Node that reserves less address space, which Node can only be told as it starts.
// This process stands in for that one: it hands over its open files, passes on signals, and ends in the same way.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import { unlessItFails } from '../../../common/errors.js';
import { LIMIT_IN_WORDS, WITHOUT_GUARD_REGIONS } from '../../node/address-space.js';
import { reportLine } from '../io/report.js';
import { RESTART_VARIABLE, type Restart } from './protocol.js';

/** The C library would otherwise reserve 64 MB for each thread's `malloc`. */
const VARIABLES = { MALLOC_ARENA_MAX: '1' };

const PASSED_ON = [
  'SIGHUP',
  'SIGINT',
  'SIGQUIT',
  'SIGTERM',
  'SIGUSR1',
  'SIGUSR2',
  'SIGALRM',
  'SIGCONT',
  'SIGWINCH',
] as const;
/** How V8 and Node end when they can't get memory. */
const CRASHES = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV', 'SIGBUS'];

/** Returns the exit code, which is `failure` if the limit is too low. */
export async function restart(failure: number): Promise<number> {
  if (!process.allowedNodeEnvironmentFlags.has(WITHOUT_GUARD_REGIONS)) {
    reportLine(`sitar: error: ${LIMIT_IN_WORDS} is too low for this Node; raise it, or use Node 20.15, 22.2 or later`);
    return failure;
  }
  const inherited = openDescriptors();
  const ownVariables = Object.keys(VARIABLES).filter((name) => !(name in process.env));
  const told = JSON.stringify({ lifeline: inherited.length, ownVariables } satisfies Restart);
  const child = spawn(process.execPath, [WITHOUT_GUARD_REGIONS, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: [...inherited, 'pipe'],
    env: { ...VARIABLES, ...process.env, [RESTART_VARIABLE]: told },
    // In this process's group it would get each Ctrl-C twice, and take the second as an order to stop at once.
    detached: true,
  });

  // Until the second Node is ready, SIGUSR1 would open its debugger.
  const ready = new Promise((resolve) => child.stdio[inherited.length]?.once('data', resolve).on('error', () => {}));
  for (const signal of PASSED_ON) process.on(signal, () => void ready.then(() => child.kill(signal)));
  process.on('SIGTSTP', () => {
    child.kill('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });

  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  if (code !== null) return code;
  if (CRASHES.includes(signal)) {
    reportLine(`sitar: error: Node ended with ${signal}, most likely because ${LIMIT_IN_WORDS} is too low`);
    return failure;
  }
  process.removeAllListeners(signal).kill(process.pid, signal);
  return 128 + os.constants.signals[signal];
}

/** Each descriptor keeps its number, which a shell's `<(…)` and MPI's launchers rely on. */
function openDescriptors(): (number | 'ignore')[] {
  const isFile = (name: string): boolean =>
    unlessItFails(() => !fs.readlinkSync(`/proc/self/fd/${name}`).startsWith('anon_inode:')) ?? false;
  const open = fs.readdirSync('/proc/self/fd').filter(isFile).map(Number);
  return Array.from({ length: Math.max(2, ...open) + 1 }, (_, number) => (open.includes(number) ? number : 'ignore'));
}
