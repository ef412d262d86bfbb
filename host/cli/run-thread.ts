// The script of the thread that `sitar run` runs the model on. It is sent a job, and perhaps an interruption.
import { parentPort } from 'node:worker_threads';
import { runJob } from './run-job.js';
import type { Job } from './run-job.js';

const interruption = new AbortController();

parentPort?.on('message', (message: Job | 'interrupt') => {
  if (message === 'interrupt') interruption.abort();
  else void runJob(message, interruption.signal).then((exitCode) => parentPort?.postMessage(exitCode));
});
