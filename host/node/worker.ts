// The script of every worker thread but worker 0.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { sightingOf } from '../core/backtrace/stacks.js';
import type { Assignment } from '../core/platform/platform.js';
import { serve } from '../core/start/serve.js';
import { offerAnswers } from './answers.js';

/** A thread from `startAhead` has a port of its own to worker 0. */
const port = (workerData as MessagePort | undefined) ?? parentPort;

port?.once('message', (assignment: Assignment) =>
  serve(assignment, (kernel) => {
    offerAnswers({ sighting: (mostCalls) => sightingOf(kernel, mostCalls) });
    port.postMessage('ready');
  }),
);
