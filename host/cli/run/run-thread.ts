// The script of the thread that runs a model for the command line. It is sent one job, and answers it.
import { parentPort } from 'node:worker_threads';
import { explainJob, runJob, type ExplainJob, type RunJob } from './run-job.js';

// Node loads its clock on first use, which is quicker before V8's flags change.
performance.now();

// The listener stays, and keeps the thread for `--profile` to question.
parentPort?.on('message', (job: RunJob | ExplainJob) => {
  void (job.kind === 'run' ? runJob(job) : explainJob(job)).then((result) => parentPort?.postMessage(result));
});
