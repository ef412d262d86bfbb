// Preloaded into a run, to print the whole process's peak resident memory as it exits.
import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';

// Linux's maxRSS also counts the parent from before the exec, and its VmHWM does not.
function peakKibibytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return /^VmHWM:\s*(\d+)/m.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
}

if (isMainThread) process.on('exit', () => fs.writeSync(2, `\npeak ${peakKibibytes()} KiB\n`));
