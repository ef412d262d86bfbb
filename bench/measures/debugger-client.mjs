// Types commands into `sitar debug`, and prints how many seconds the run and each way back took.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import readline from 'node:readline';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('../workloads/code-risc-core', import.meta.url));
const program = fileURLToPath(new URL('../../dist/sitar.js', import.meta.url));
const sources = fs.readdirSync(cwd).filter((name) => /\.(sitar|cpp)$/.test(name));
const child = spawn(process.execPath, [program, 'debug', ...sources, '--no-logging', '--cycles', '1e6'], {
  cwd,
  stdio: ['pipe', 'pipe', 'inherit'],
});
const lines = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();

/** Resolves with the seconds until the debugger prints a line that matches. */
async function time(command, answer) {
  const start = performance.now();
  child.stdin.write(`${command}\n`);
  for (let next = await lines.next(); !answer.test(next.value); next = await lines.next())
    if (next.done) throw new Error(`the debugger didn't answer '${command}'`);
  return (performance.now() - start) / 1000;
}

const lineOfFetch =
  fs
    .readFileSync(`${cwd}/model.sitar`, 'utf8')
    .split('\n')
    .findIndex((line) => line.includes('run fetch')) + 1;
await time('', /^Paused at the start/);
// The run has no breakpoint, which would slow it and so flatter the ratios.
const run = await time('goto 1e6', /^Paused at time \(1000000,0\)/);
await time(`break model.sitar:${lineOfFetch}`, /^Breakpoint 1 at/);
const searched = await time('reverse-continue', /^Breakpoint 1, .* at time \(9999\d\d,/);
const stepped = await time('reverse-next', / at time \(9999\d\d,/);
await time('delete\nstart', /^Paused at the start/);
await time(`break model.sitar:${lineOfFetch} if this_cycle / 10 == 50000\ncontinue`, /^Breakpoint 2, /);
await time('continue 100', /^The run has ended/);
const remembered = await time('reverse-continue', /^Breakpoint 2, .* at time \(5000\d\d,/);
child.stdin.end();
console.log(
  JSON.stringify({
    run,
    'back to a new breakpoint': searched,
    'back one line': stepped,
    'back to a stop half the run ago': remembered,
  }),
);
