// Starts `sitar`, alone or on ranks, and perhaps sends it a signal at a chosen moment.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { mpirun } from '../../mpi/launch.mjs';
import { dist } from '../findings.mjs';

const HANG_MILLISECONDS = 180_000;
const POLL_MILLISECONDS = 2;
/** Each rank writes its process's number to a file in the folder `$0`. */
const NOTE_PID = 'echo $$ > "$0/$OMPI_COMM_WORLD_RANK"; exec "$@"';

/**
 * `blow` is `{ signal, after, fromStart, rank, warns }`. It comes `after` so many milliseconds, counted from the start, or
 * else from when `isUnderWay` first holds, which by default is at the first output. With `warns`, SIGUSR1 comes halfway.
 * Gives the outcome, with how long the command took before and after that moment.
 */
export async function execute(words, { cwd, ranks = 0, input = '', isUnderWay, blow }) {
  const pids = fs.mkdtempSync(path.join(path.dirname(cwd), 'pids-'));
  const own = [process.execPath, path.join(dist, 'sitar.js'), ...words];
  const [command, ...rest] = ranks ? [...mpirun(ranks), 'sh', '-c', NOTE_PID, pids, ...own, '--mpi'] : own;
  const start = performance.now();
  // Only SIGTERM lets mpirun end its ranks.
  const child = spawn(command, rest, { cwd, timeout: HANG_MILLISECONDS, killSignal: ranks ? 'SIGTERM' : 'SIGKILL' });
  const outcome = { stdout: '', stderr: '', wasHit: false };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (outcome[name] += text));
  child.stdin.on('error', () => {}).end(input);

  function send(signal) {
    if (child.exitCode !== null || child.signalCode !== null) return false;
    try {
      return process.kill(
        ranks ? Number(fs.readFileSync(path.join(pids, `${blow.rank % ranks}`))) || NaN : child.pid,
        signal,
      );
    } catch {
      // That rank hasn't started, or has ended.
      return false;
    }
  }

  const timers = [];
  const strike = () => timers.push(setTimeout(() => (outcome.wasHit = send(blow.signal)), blow.after));
  if (blow?.fromStart) strike();
  let underWayAt;
  const poll = setInterval(() => {
    if (!(isUnderWay?.() ?? outcome.stdout)) return;
    clearInterval(poll);
    underWayAt = performance.now();
    if (blow && !blow.fromStart) strike();
    if (blow?.warns) timers.push(setTimeout(() => send('SIGUSR1'), blow.after / 2));
  }, POLL_MILLISECONDS);

  const [status, signal] = await once(child, 'close');
  const end = performance.now();
  for (const timer of [poll, ...timers]) clearTimeout(timer);
  fs.rmSync(pids, { recursive: true });
  underWayAt ??= end;
  return { ...outcome, status: status ?? signal, starting: underWayAt - start, working: end - underWayAt };
}
